#include <QCoreApplication>
#include <QString>
#include <QStringList>
#include <QtDebug>

void log(const QString &path, qint64 size, int count)
{
    qDebug("opened %s", path); // class-argument
    qDebug("opened %s", qPrintable(path));
    qWarning("opened %s", path.toUtf8()); // class-argument
    qWarning("opened %s", path.toStdString()); // class-argument
    qWarning("opened %s, %ls", path.toUtf8().constData(), qUtf16Printable(path));
    qCritical("opened %d", qPrintable(path)); // type-mismatch
    qInfo("%d bytes", size); // type-mismatch
    qInfo("%lld bytes", size);
    QString::asprintf("%d of %d", count); // argument-count
    qDebug() << "100% of" << path;
}

void show(const QString &text);
void setTemplate(const QString &text);

QString fill(const QString &path, const QString &mode, int count, const QStringList &names)
{
    show(QString("%1 as %2").arg(path)); // argument-count
    show(QString("%1 as %2").arg(path).arg(mode));
    show(QString("%1 as %2").arg(path, mode));
    show(QStringLiteral("%1").arg(path).arg(mode)); // argument-count
    show(QObject::tr("%1 and %1").arg(path, mode)); // argument-count
    show(QObject::tr("%1 of %2").arg(count, 3)); // argument-count
    show(QObject::tr("%1 of %3").arg(count, 3, 16).arg(path));
    show(QString("%d files").arg(count)); // wrong-family
    show(QCoreApplication::translate("files", "%L1 of %2").arg(count)); // argument-count
    show(QObject::tr("%n file(s) in %1", nullptr, count).arg(path));
    show(QObject::tr("%n file(s)", nullptr, count).arg(count)); // argument-count
    show(QObject::tr("%n file(s)")); // argument-count
    qDebug() << QObject::tr("cannot open %1") << "\n"; // argument-count
    show(QString("%1").arg(path, names.join(", "))); // argument-count
    show(QString("%1").arg(path, width));
    QMessageBox::information(nullptr, mode, QObject::tr("%1 as %2").arg(path)); // argument-count
    const QString pair("%1=%2");
    show(pair.arg(path)); // argument-count

    // What is left is part of a URL, or is filled later.
    show(QString("/a%20b/%1").arg(path));
    show(QString("%1%2Fb").arg(path));
    show((QString("%1 as %2").arg(path) + "!").arg(mode));
    show(QString("<%1>").arg("%2").arg(mode));
    setTemplate(QString("%1 as %2").arg(path));
    QString half = QString("%1 as %2").arg(path);
    QString none = QObject::tr("%1 files");
    return half.arg(mode) + none.arg(count);
}
