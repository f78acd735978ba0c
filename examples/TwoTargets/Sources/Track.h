#import <Foundation/Foundation.h>
#import "Playlist.h"

@interface Track : NSObject
@property (nonatomic, copy) NSString *title;
- (BOOL)isPlayingIn:(Playlist *)playlist;
@end
