// Hover over a macro, or run "Show Preprocessed" or "Compare Configurations".
#import "Settings.h"

#define MEGABYTES(count) ((count) * 1024 * 1024)

@implementation Settings

SWITCH_SETTING(sound)
SWITCH_SETTING(haptics)

- (NSString *)endpoint {
#if DEBUG
    return @"https://staging.example.com";
#else
    return @"https://api.example.com";
#endif
}

- (int)cacheBytes {
#if TARGET_OS_SIMULATOR
    return MEGABYTES(4);
#else
    return MEGABYTES(64);
#endif
}

@end
