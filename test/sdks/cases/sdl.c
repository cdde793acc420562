#include <SDL.h>

void report(Uint64 ticks, const char *name)
{
    SDL_Log("%u ticks", ticks); // type-mismatch
    SDL_Log("%" SDL_PRIu64 " ticks", ticks);
    SDL_LogError(SDL_LOG_CATEGORY_APPLICATION, "%s: %s", SDL_GetError()); // argument-count
    SDL_LogError(SDL_LOG_CATEGORY_APPLICATION, "%s: %s", name, SDL_GetError());
}
