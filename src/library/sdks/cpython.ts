import { each, type Grammar, pointerNamed, TEXT } from '../../formats/dialects/grammar';
import { pythonBuild, pythonParse } from '../../formats/dialects/python';
import type { Sdk } from '../sdk';

const OBJECT = pointerNamed('PyObject *');

const grammar: Grammar = {
  name: '`PyUnicode_FromFormat`',
  extendsC: true,
  lacks: ['$', 'h', 'hh', 'L', 'n', 'm', 'a', 'e', 'E', 'f', 'F', 'g', 'G', 'b', 'B', 'C'],
  conversions: {
    ...each('U S R A T N', { takes: [OBJECT] }),
    V: { takes: [OBJECT, TEXT] },
    lV: { takes: [OBJECT, { kind: 'string', wide: true }] },
  },
};

/** `PY_SSIZE_T_CLEAN` selects the `_SizeT` names. Without it, the type of a `#` length depends on the release. */
export const CPYTHON: Sdk = {
  name: 'CPython',
  header: 'Python.h',
  headers: /(?:^|\/)Python\.h$/,
  signs: 'PyObject PyArg_ParseTuple{,AndKeywords} Py_BuildValue',
  formats: [
    { names: 'PyArg_Parse{,Tuple}', format: 2, notation: pythonParse('any') },
    { names: '_PyArg_Parse{,Tuple}_SizeT', format: 2, notation: pythonParse('Py_ssize_t') },
    { names: 'PyArg_ParseTupleAndKeywords', format: 3, values: 5, notation: pythonParse('any') },
    {
      names: '_PyArg_ParseTupleAndKeywords_SizeT',
      format: 3,
      values: 5,
      notation: pythonParse('Py_ssize_t'),
    },
    { names: 'Py_BuildValue', format: 1, notation: pythonBuild('any') },
    { names: '_Py_BuildValue_SizeT', format: 1, notation: pythonBuild('Py_ssize_t') },
    { names: 'PyObject_CallFunction', format: 2, notation: pythonBuild('any') },
    { names: '_PyObject_CallFunction_SizeT', format: 2, notation: pythonBuild('Py_ssize_t') },
    { names: 'PyObject_CallMethod', format: 3, notation: pythonBuild('any') },
    { names: '_PyObject_CallMethod_SizeT', format: 3, notation: pythonBuild('Py_ssize_t') },
    { names: 'PyUnicode_FromFormat PySys_FormatStd{out,err}', format: 1, grammar },
    { names: 'PyErr_Format', format: 2, grammar },
    { names: 'PyErr_WarnFormat', format: 3, grammar },
    { names: 'PyUnicode_FromFormatV', format: 1, values: 'list', grammar },
    { names: 'PyErr_FormatV', format: 2, values: 'list', grammar },
    { names: 'PySys_WriteStd{out,err} PyBytes_FromFormat', format: 1 },
    { names: 'PyOS_snprintf', format: 3 },
  ],
  model: `
    #include <inttypes.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #ifdef PY_SSIZE_T_CLEAN
    #define PyArg_Parse _PyArg_Parse_SizeT
    #define PyArg_ParseTuple _PyArg_ParseTuple_SizeT
    #define PyArg_ParseTupleAndKeywords _PyArg_ParseTupleAndKeywords_SizeT
    #define Py_BuildValue _Py_BuildValue_SizeT
    #define PyObject_CallFunction _PyObject_CallFunction_SizeT
    #define PyObject_CallMethod _PyObject_CallMethod_SizeT
    #endif
    #define PyObject_HEAD PyObject ob_base;
    typedef __PTRDIFF_TYPE__ Py_ssize_t, Py_hash_t;
    typedef struct _object PyObject;
    typedef struct _typeobject { const char *tp_name; } PyTypeObject;
    typedef struct bufferinfo { void *buf; Py_ssize_t len, itemsize; } Py_buffer;
    extern PyObject *Py_None, *Py_True, *Py_False;
    PyTypeObject *Py_TYPE(const void *);
    Py_ssize_t PyList_Size(PyObject *), PyTuple_Size(PyObject *), PyDict_Size(PyObject *), PyBytes_Size(PyObject *);
    Py_ssize_t PyList_GET_SIZE(void *), PyTuple_GET_SIZE(void *), PyBytes_GET_SIZE(void *), Py_SIZE(void *);
    Py_ssize_t PySequence_Size(PyObject *), PySequence_Length(PyObject *), PyObject_Length(PyObject *);
    Py_ssize_t PyObject_Size(PyObject *), PyLong_AsSsize_t(PyObject *), Py_REFCNT(void *);
    long PyLong_AsLong(PyObject *);
    double PyFloat_AsDouble(PyObject *);
    const char *PyUnicode_AsUTF8(PyObject *);
    char *PyBytes_AsString(PyObject *);
    PyObject *PyLong_FromLong(long), *PyUnicode_FromString(const char *), *PyObject_Repr(PyObject *), *PyObject_Str(PyObject *);
  `,
};
