import { each, type Grammar } from '../../formats/dialects/grammar';
import { ANY_STANDARD_OBJECT, type Sdk } from '../sdk';

/** `%ls` is UTF-16 on every platform. */
const grammar: Grammar = {
  name: 'Qt',
  extendsC: true,
  lacks: ['$', 'm', 'C', 'S'],
  lengths: { L: 'long long', Z: 'size_t' },
  conversions: each('ls', {
    takes: [{ kind: 'loose', accepts: ['wide text', 'pointer'], name: 'UTF-16 text' }],
  }),
};

export const QT: Sdk = {
  name: 'Qt',
  header: 'QString',
  headers: /^(?:Qt\w+\/\w+(?:\.h)?|Q[A-Zt]\w+|q(?:string|global|debug|object|bytearray)\.h)$/,
  signs: 'QString QStringLiteral QByteArray Q_OBJECT q{Debug,Warning,Critical,Printable}',
  formats: [
    {
      names: 'q{Debug,Info,Warning,Critical,Fatal} QMessageLogger::{debug,info,warning,critical,fatal}',
      format: [1, 2],
      grammar,
    },
    { names: 'qC{Debug,Info,Warning,Critical,Fatal}', format: 2, grammar },
    { names: 'QString::{asprintf,sprintf}', format: 1, grammar },
    { names: 'QString::vasprintf', format: 1, values: 'list', grammar },
    { names: 'qsnprintf', format: 3 },
  ],
  markers: {
    makers: [
      'QString',
      'QStringLiteral',
      'QStringView',
      'QLatin1String',
      'QLatin1StringView',
      'fromLatin1',
      'fromUtf8',
      'fromLocal8Bit',
      'qMakeStringPrivate',
    ],
    translators: { tr: 1, trUtf8: 1, translate: 2 },
  },
  model: `
    #ifdef __cplusplus
    #include <cstdint>
    #include <string>
    #define foreach(variable, ...) for (variable : __VA_ARGS__)
    #define Q_FOREACH(variable, ...) for (variable : __VA_ARGS__)
    #define Q_FUNC_INFO __PRETTY_FUNCTION__
    #define Q_ATTRIBUTE_FORMAT_PRINTF(at, first) __attribute__((format(printf, at, first)))
    #define qPrintable(text) QString(text).toLocal8Bit().constData()
    #define qUtf8Printable(text) QString(text).toUtf8().constData()
    typedef signed char qint8;
    typedef unsigned char quint8, uchar;
    typedef short qint16;
    typedef unsigned short quint16, ushort;
    typedef int qint32;
    typedef unsigned int quint32, uint, QRgb;
    typedef unsigned long ulong;
    typedef long long qint64, qlonglong;
    typedef unsigned long long quint64, qulonglong;
    typedef double qreal;
    typedef __PTRDIFF_TYPE__ qsizetype, qintptr, qptrdiff;
    typedef __SIZE_TYPE__ quintptr;
    class QByteArray {
    public:
      char *data();
      const char *data() const, *constData() const;
      __some_integer length() const, count() const;
      QByteArray toHex(char = 0) const, toBase64(...) const, trimmed() const, left(int) const, mid(int, int = -1) const;
    };
    class QChar {};
    class QString {
    public:
      static QString number(...), fromLatin1(...), fromUtf8(...), fromLocal8Bit(...), fromStdString(...);
      static QString asprintf(const char *, ...);
      __some_integer length() const, count() const, indexOf(...) const;
      template <class... Values> QString arg(Values...) const;
      QString toLower() const, toUpper() const, trimmed() const, simplified() const;
      QString left(int) const, right(int) const, mid(int, int = -1) const;
      const QChar *constData() const, *unicode() const;
      QChar *data();
    };
    QString operator+(const QString &, const __anything &), operator+(const __anything &, const QString &);
    QString QStringLiteral(const char *);
    class QStringList { public: QString join(...) const; const QString &at(int) const, &operator[](int) const; };
    class QLineEdit { public: QString text() const; };
    class QDir { public: QString path() const, absolutePath() const; static QString currentPath(), homePath(); };
    class QUrl { public: QString toString(...) const, path(...) const, host(...) const; };
    class QVariant { public: QString toString() const; };
    class QDateTime { public: static qint64 currentMSecsSinceEpoch(), currentSecsSinceEpoch(); };
    class QElapsedTimer { public: qint64 elapsed() const, restart(), nsecsElapsed() const; };
    class QFile { public: QString fileName() const; qint64 size() const, pos() const; QByteArray readAll(); };
    class QFileInfo { public: qint64 size() const; QString fileName() const, filePath() const; };
    #endif
  `,
  anyObject: `${ANY_STANDARD_OBJECT}
    QByteArray toUtf8(), toLatin1(), toLocal8Bit();
    std::string toStdString();
    std::wstring toStdWString();
    QString tr(const char *, const char * = 0, int = -1), errorString(), objectName(), absoluteFilePath(), toHtmlEscaped();
    QString join(const QString &);
    int toInt(bool * = 0, int = 10);
    double toDouble(bool * = 0);
    qint64 toLongLong(bool * = 0, int = 10), toMSecsSinceEpoch(), toSecsSinceEpoch(), bytesAvailable();
  `,
  strings: {
    QByteArray: { text: '$.constData()' },
    QString: { text: 'qUtf8Printable($)' },
  },
};
