#include <glib.h>

void report(const gchar *name, gsize size, gint64 when, GError **out, GError *error, GString *text)
{
    g_print("%d bytes\n", size); // type-mismatch
    g_print("%" G_GSIZE_FORMAT " bytes at %" G_GINT64_FORMAT "\n", size, when);
    g_warning("at %" G_GINT64_FORMAT, name); // type-mismatch
    g_warning("failed: %s", error); // type-mismatch
    g_warning("failed: %s", error->message);
    g_message(name); // nonliteral
    g_set_error(out, G_FILE_ERROR, G_FILE_ERROR_FAILED, "%s: %s", name); // argument-count
    g_set_error_literal(out, G_FILE_ERROR, G_FILE_ERROR_FAILED, "100% full");
    g_string_append_printf(text, "%s", text); // type-mismatch
    g_string_append_printf(text, "%s", name);
}
