// Hover over what is underlined, then open the lightbulb.
#import <Foundation/Foundation.h>

#define SLIDE_LEFT 0
#define SLIDE_RIGHT 1
#define SLIDE_UP 2 // used by sheets

#define FRAME_RATE 60

// Run "Toggle Debug/Release" and watch the shading swap.
#ifdef DEBUG
#define TRACE(format, ...) NSLog(@"slide: " format, ##__VA_ARGS__)
#else
#define TRACE(format, ...)
#endif

double SlideOffset(double time, double duration, double distance) {
    TRACE(@"frame %.0f", time * FRAME_RATE);
    return distance * (time /= duration) * time;
}

int SlideDirection(const char *gesture) {
    char letter;
    while (letter = *gesture++) {
        if (letter == 'r') return SLIDE_RIGHT;
        if (letter == 'u') return SLIDE_UP;
    }
    return SLIDE_LEFT;
}
