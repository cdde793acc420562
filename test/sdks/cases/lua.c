#include <lauxlib.h>
#include <lua.h>

int check(lua_State *L, size_t size, lua_Integer count)
{
    lua_pushfstring(L, "%zu bytes", size); // invalid
    lua_pushfstring(L, "%5d", 1); // invalid
    lua_pushfstring(L, "%d items", count); // type-mismatch
    lua_pushfstring(L, "%I items, 100%% of %f", count, 1.5);
    return luaL_error(L, "bad %s", lua_tostring(L, 1));
}
