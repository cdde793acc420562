import type { Sdk } from '../sdk';

export const CURSES: Sdk = {
  name: 'curses',
  header: 'curses.h',
  headers: /^(?:ncursesw?\/)?n?curses\.h$/,
  signs: 'initscr {,mv}{,w}printw',
  formats: [
    { names: 'printw', format: 1 },
    { names: 'wprintw', format: 2 },
    { names: 'mvprintw', format: 3 },
    { names: 'mvwprintw', format: 4 },
    { names: 'vw{,_}printw', format: 2, values: 'list' },
    { names: 'scanw', format: 1, style: 'scanf' },
    { names: 'wscanw', format: 2, style: 'scanf' },
    { names: 'mvscanw', format: 3, style: 'scanf' },
    { names: 'mvwscanw', format: 4, style: 'scanf' },
  ],
  model: `
    #include <stdbool.h>
    #include <stdio.h>
    typedef struct _win_st WINDOW;
    typedef __some_integer chtype, attr_t;
    extern int LINES, COLS;
    int getch(void), wgetch(WINDOW *);
    const char *keyname(int);
  `,
};
