/** What functions that fill a buffer do about its NUL, and what they return. */
import { plainName } from './kin';

/** They return the length of the whole text, even where less of it was written. */
const WANTED_LENGTH =
  /^(?:(?:g_|SDL_|PyOS_|evutil_|os_|ruby_|pg_|av_|stbsp_|rpl_|__builtin_)?v?snprintf|(?:\w+_)?(?:str|wcs)lc(?:py|at))$/;
/** They write no NUL when the source is at least as long as the count. */
const PADDING_COPY = /^(?:strncpy|wcsncpy|stpncpy|_tcsncpy|_mbsncpy)$/;
/** They write bytes and no NUL, and return how many: at most the length that they are given. */
const RECEIVING =
  /^(?:(?:x|_|safe_|full_|sys_)?read(?:_in_full|_full|_all|n)?|pread|fread|recv|recvfrom|readlink|readlinkat|SSL_read|BIO_read|gzread)$/;
/** They return a line that has no NUL. */
const UNTERMINATED_RESULT = /^fgetw?ln$/;

export function returnsWantedLength(name: string): boolean {
  return WANTED_LENGTH.test(plainName(name));
}

export function isPaddingCopy(name: string): boolean {
  return PADDING_COPY.test(plainName(name));
}

export function receivesBytes(name: string): boolean {
  return RECEIVING.test(name);
}

export function returnsUnterminated(name: string): boolean {
  return UNTERMINATED_RESULT.test(name);
}

/** An allocator whose memory holds whatever was there before. */
export function leavesUncleared(name: string): boolean {
  return /^(?:__builtin_|x|g_|SDL_|k|kv|v|_|OPENSSL_)?(?:malloc|alloca)$|^ngx_(?:pn?)?alloc$|^palloc$/.test(
    plainName(name),
  );
}

/** The room that a function needs in its output, which it cannot be told. */
const NEEDED_ROOM: Readonly<Record<string, number>> = { ctime_r: 26, asctime_r: 26, realpath: 1024 };

export function neededRoom(name: string): number | undefined {
  return Object.hasOwn(NEEDED_ROOM, name) ? NEEDED_ROOM[name] : undefined;
}
