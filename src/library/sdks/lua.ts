import { type Grammar, INT, POINTER, TEXT } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

/** It has no flags, widths or lengths. */
const grammar: Grammar = {
  name: '`lua_pushfstring`',
  lacks: ['width'],
  conversions: {
    s: { takes: [TEXT] },
    d: { takes: [INT] },
    c: { takes: [INT] },
    p: { takes: [POINTER] },
    f: { takes: [{ kind: 'floating', size: 'double' }] },
    I: { takes: [{ kind: 'integer', size: 'long long', signed: true }] },
    U: { takes: [{ kind: 'integer', size: 'long', signed: true }] },
  },
};

export const LUA: Sdk = {
  name: 'Lua',
  header: 'lauxlib.h',
  headers: /(?:^|\/)(?:lua\.h|lua\.hpp|lauxlib\.h)$/,
  signs: 'lua_State luaL_error',
  formats: [
    { names: 'lua_pushfstring luaL_error', format: 2, grammar },
    { names: 'lua_pushvfstring', format: 2, values: 'list', grammar },
  ],
  model: `
    #include <stddef.h>
    typedef struct lua_State lua_State;
    typedef double lua_Number;
    typedef long long lua_Integer;
    int lua_gettop(lua_State *), lua_type(lua_State *, int), lua_toboolean(lua_State *, int);
    lua_Integer lua_tointeger(lua_State *, int), luaL_checkinteger(lua_State *, int);
    lua_Number lua_tonumber(lua_State *, int), luaL_checknumber(lua_State *, int);
    const char *lua_tostring(lua_State *, int), *luaL_checkstring(lua_State *, int);
    const char *lua_typename(lua_State *, int), *luaL_typename(lua_State *, int);
  `,
};
