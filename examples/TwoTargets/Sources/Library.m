#import "Library.h"

@implementation Library

- (BOOL)hasRoomForTracks:(NSUInteger)count {
    return count <= TRACK_LIMIT;
}

@end
