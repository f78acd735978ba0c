#import "Playlist.h"

@implementation Playlist

- (NSString *)nowPlaying {
    return self.current.title;
}

@end
