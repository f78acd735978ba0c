// This builds in Debug. It does not build in Release.
#import "Player.h"

@implementation Player

- (NSData *)loadTrackAtPath:(NSString *)path {
#ifdef DEBUG
    NSDate *started = [NSDate date];
#endif
    NSData *audio = [NSData dataWithContentsOfFile:path];
    NSLog(@"Loaded %@ in %.2f s", path, -[started timeIntervalSinceNow]);
    return audio;
}

@end
