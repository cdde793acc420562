#define PY_SSIZE_T_CLEAN
#include <Python.h>

PyObject *run(PyObject *args, PyObject *named, char **keywords)
{
    const char *text;
    char buffer[8];
    int count;
    Py_ssize_t length;
    double share;
    PyObject *item;

    PyArg_ParseTuple(args, "s#", &text, &count); // type-mismatch
    PyArg_ParseTuple(args, "s#|O!:run", &text, &length, &PyList_Type, &item);
    PyArg_ParseTuple(args, "s", buffer); // type-mismatch
    PyArg_ParseTuple(args, "f", &share); // type-mismatch
    PyArg_ParseTuple(args, "(id);100% wrong", &count, &share);
    PyArg_ParseTuple(args, "O", item); // type-mismatch
    PyArg_ParseTuple(args, "%d", &count); // invalid
    PyArg_ParseTupleAndKeywords(args, named, "i|$n", keywords, &count); // argument-count
    PyArg_ParseTupleAndKeywords(args, named, "i|$n", keywords, &count, &length);
    Py_BuildValue("(il)", count, count); // type-mismatch
    Py_BuildValue("{s:f, s:O}", "share", share, "item", item);
    Py_BuildValue("[ii", count, count); // invalid
    PyObject_CallMethod(item, "add", "O", text); // type-mismatch
    PyObject_CallMethod(item, "clear", NULL);
    PyObject_CallFunction(item, text);
    PyErr_Format(PyExc_ValueError, "bad %s", item); // type-mismatch
    PyErr_Format(PyExc_ValueError, "bad %R", text); // type-mismatch
    PyErr_Format(PyExc_ValueError, "bad %f", share); // invalid
    return PyErr_Format(PyExc_ValueError, "%R, %V, %.200s, %zd", item, item, text, Py_TYPE(item)->tp_name, length);
}
