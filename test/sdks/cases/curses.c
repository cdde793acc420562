#include <curses.h>

void draw(WINDOW *window, const char *title, long score)
{
    mvwprintw(window, 0, 0, title); // nonliteral
    mvwprintw(window, 0, 0, "%s", title);
    mvprintw(1, 0, "%d", score); // type-mismatch
    printw("%ld of %d", score, LINES);
    addstr("100% done");
}
