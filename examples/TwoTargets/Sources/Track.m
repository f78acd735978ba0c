#import "Track.h"

@implementation Track

- (BOOL)isPlayingIn:(Playlist *)playlist {
    return playlist.current == self;
}

@end
