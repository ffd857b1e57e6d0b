/* The types that the registry uses and does not define: from the platform's own headers where the
 * compiler has them, and otherwise as those headers declare them. */

#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct _XDisplay Display;
typedef unsigned long VisualID, Window, RROutput;
typedef struct xcb_connection_t xcb_connection_t;
typedef uint32_t xcb_visualid_t, xcb_window_t;
#else
#include <X11/Xlib.h>
#include <X11/extensions/Xrandr.h>
#include <xcb/xcb.h>

typedef void *HANDLE;
typedef struct HINSTANCE__ *HINSTANCE;
typedef struct HMONITOR__ *HMONITOR;
typedef struct HWND__ *HWND;
typedef struct _SECURITY_ATTRIBUTES SECURITY_ATTRIBUTES;
typedef uint32_t DWORD;
typedef const uint16_t *LPCWSTR;
#endif

struct wl_display;
struct wl_surface;
struct ubm_device;
struct ubm_surface;
struct _screen_buffer;
struct _screen_context;
struct _screen_window;
typedef struct IDirectFB IDirectFB;
typedef struct IDirectFBSurface IDirectFBSurface;
typedef uint32_t zx_handle_t;
typedef uint32_t GgpStreamDescriptor;
typedef uint64_t GgpFrameToken;
