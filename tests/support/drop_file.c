/* drop_file WINDOW URI: drops a file on an X window, as a file manager does by the XDND protocol.
 */
#include <X11/Xlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { XDND_VERSION = 5, INSET_PIXELS = 20 };

typedef struct drag {
    Display *display;
    Window source, target;
    const char *uri;
} drag;

static Atom atom(const drag *way, const char *name)
{
    return XInternAtom(way->display, name, False);
}

static void tell(const drag *way, const char *kind, long first, long second, long fourth)
{
    XEvent event = {.xclient = {.type = ClientMessage,
                                .window = way->target,
                                .message_type = atom(way, kind),
                                .format = 32,
                                .data.l = {(long)way->source, first, second, 0, fourth}}};
    XSendEvent(way->display, way->target, False, NoEventMask, &event);
}

static void hand_over(const drag *way, const XSelectionRequestEvent *request)
{
    char list[4096];
    (void)snprintf(list, sizeof list, "%s\r\n", way->uri);
    XChangeProperty(way->display, request->requestor, request->property, request->target, 8,
                    PropModeReplace, (const unsigned char *)list, (int)strlen(list));
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = request->property,
                                   .time = request->time}};
    XSendEvent(way->display, request->requestor, False, NoEventMask, &reply);
}

static void await(const drag *way, const char *kind)
{
    for (XEvent event = {0};
         event.type != ClientMessage || event.xclient.message_type != atom(way, kind);) {
        XNextEvent(way->display, &event);
        if (event.type == SelectionRequest) {
            hand_over(way, &event.xselectionrequest);
        }
    }
}

int main(int argc, char **argv)
{
    Display *display = argc == 3 ? XOpenDisplay(NULL) : NULL;
    if (display == NULL) {
        (void)fputs("usage: drop_file WINDOW URI, with a display\n", stderr);
        return EXIT_FAILURE;
    }
    Window root = DefaultRootWindow(display), child = None;
    const drag way = {display, XCreateSimpleWindow(display, root, 0, 0, 1, 1, 0, 0, 0),
                      strtoul(argv[1], NULL, 10), argv[2]};
    int x = 0, y = 0;
    XTranslateCoordinates(display, way.target, root, INSET_PIXELS, INSET_PIXELS, &x, &y, &child);
    XSetSelectionOwner(display, atom(&way, "XdndSelection"), way.source, CurrentTime);
    tell(&way, "XdndEnter", XDND_VERSION << 24, (long)atom(&way, "text/uri-list"), 0);
    tell(&way, "XdndPosition", 0, x << 16 | y, (long)atom(&way, "XdndActionCopy"));
    await(&way, "XdndStatus");
    tell(&way, "XdndDrop", 0, CurrentTime, 0);
    await(&way, "XdndFinished");
    XCloseDisplay(display);
    return EXIT_SUCCESS;
}
