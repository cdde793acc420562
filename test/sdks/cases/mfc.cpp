#include <afxwin.h>

void CPane::Describe(const CString &name, int count)
{
    CString text;
    text.Format(_T("%s has %s"), name, count); // type-mismatch
    text.Format(_T("%s has %d"), name, count);
    text.Format(IDS_COUNT, count);
    m_title.AppendFormat(_T("%d of %d"), count); // argument-count
    m_time.Format(_T("%d.%m.%Y"));
    m_time.Format(_T("%H:%M"));
    TRACE(traceAppMsg, 0, "%s\n", count); // type-mismatch
}
