// Playlist.h and Track.h import each other.
#import <Foundation/Foundation.h>
#import "Track.h"

@interface Playlist : NSObject
@property (nonatomic, strong) Track *current;
- (NSString *)nowPlaying;
@end
