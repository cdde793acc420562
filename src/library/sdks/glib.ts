import type { Sdk } from '../sdk';

export const GLIB: Sdk = {
  name: 'GLib and GTK',
  header: 'glib.h',
  headers:
    /^(?:glib(?:-object|-unix|config)?|gmodule|adwaita|gtkmm|glibmm|(?:glib|gio|gtk|gdk|gst)\/[\w-]+)\.h$/,
  signs: 'gchar gboolean gpointer GError GtkWidget g_{strdup_printf,warning,debug,print,free}',
  formats: [
    { names: 'g_{print,printerr,printf,strdup_printf,markup_printf_escaped,variant_new_printf}', format: 1 },
    { names: 'g_{error,critical,warning,warning_once,message,info,debug,test_message}', format: 1 },
    { names: 'g_{fprintf,sprintf,string_printf,string_append_printf,prefix_error}', format: 2 },
    { names: 'gtk_message_dialog_format_secondary_{text,markup}', format: 2 },
    { names: 'g_{snprintf,log,error_new,propagate_prefixed_error}', format: 3 },
    { names: 'g_{set_error,task_return_new_error,dbus_method_invocation_return_error}', format: 4 },
    { names: 'gtk_message_dialog_new{,_with_markup}', format: 5 },
    { names: 'gtk_alert_dialog_new', format: 1 },
    { names: 'g_{vprintf,strdup_vprintf,markup_vprintf_escaped}', format: 1, values: 'list' },
    { names: 'g_{vfprintf,vasprintf,string_vprintf,string_append_vprintf}', format: 2, values: 'list' },
    { names: 'g_{vsnprintf,logv,error_new_valist}', format: 3, values: 'list' },
  ],
  model: `
    #include <stdarg.h>
    #include <stdint.h>
    #include <stdlib.h>
    #include <string.h>
    #define G_GNUC_PRINTF(at, first) __attribute__((format(printf, at, first)))
    #define G_GNUC_UNUSED
    #define G_BEGIN_DECLS
    #define G_END_DECLS
    #define G_STRFUNC ((const char *)(__func__))
    #define G_N_ELEMENTS(array) (sizeof(array) / sizeof((array)[0]))
    #define GPOINTER_TO_INT(pointer) ((gint)(gintptr)(pointer))
    #define GPOINTER_TO_UINT(pointer) ((guint)(guintptr)(pointer))
    #define G_GSIZE_MODIFIER "z"
    #define G_GSIZE_FORMAT "zu"
    #define G_GSSIZE_FORMAT "zi"
    #define G_GINT64_MODIFIER "ll"
    #define G_GINT64_FORMAT "lli"
    #define G_GUINT64_FORMAT "llu"
    #define G_GOFFSET_FORMAT "lli"
    #define G_GINT32_FORMAT "i"
    #define G_GUINT32_FORMAT "u"
    #define G_GINT16_FORMAT "hi"
    #define G_GUINT16_FORMAT "hu"
    typedef char gchar;
    typedef signed char gint8;
    typedef unsigned char guchar, guint8;
    typedef short gshort, gint16;
    typedef unsigned short gushort, guint16;
    typedef int gint, gint32, gboolean;
    typedef unsigned int guint, guint32, gunichar, GQuark;
    typedef long glong;
    typedef unsigned long gulong;
    typedef int64_t gint64, goffset, GTimeSpan;
    typedef uint64_t guint64;
    typedef size_t gsize, guintptr, GType;
    typedef __PTRDIFF_TYPE__ gssize, gintptr;
    typedef float gfloat;
    typedef double gdouble;
    typedef void *gpointer;
    typedef const void *gconstpointer;
    typedef struct _GError { GQuark domain; gint code; gchar *message; } GError;
    typedef struct _GString { gchar *str; gsize len, allocated_len; } GString;
    typedef struct _GArray { gchar *data; guint len; } GArray;
    typedef struct _GPtrArray { gpointer *pdata; guint len; } GPtrArray;
    gchar *g_strdup(const gchar *), *g_strdup_printf(const gchar *, ...), *g_file_get_path(void *);
    const gchar *g_strerror(gint), *g_getenv(const gchar *), *g_get_home_dir(void), *g_type_name(GType);
    const gchar *gtk_entry_get_text(void *), *gtk_editable_get_text(void *), *gtk_label_get_text(void *);
    guint g_list_length(void *), g_slist_length(void *), g_hash_table_size(void *), g_strv_length(gchar **);
    gint64 g_get_monotonic_time(void), g_get_real_time(void);
    gsize g_bytes_get_size(void *), g_variant_get_size(void *), g_variant_n_children(void *);
    goffset g_file_info_get_size(void *);
    gdouble g_timer_elapsed(void *, gulong *);
  `,
};
