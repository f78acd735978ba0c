// Hover over the squiggle, then open the lightbulb.
#import <Foundation/Foundation.h>

#define FRAME_RATE 60

double FadeOpacity(double time, double duration, double peak) {
#ifdef DEBUG
    NSLog(@"fade: frame %.0f", time * FRAME_RATE);
#else
    if (duration <= 0) return peak;
#endif
    return peak * (time /= duration) * time;
}
