// This builds in the target JukeboxLite. It does not build in Jukebox.
#import <Foundation/Foundation.h>

#ifdef LITE
#import "UpgradePrompt.h"
#endif

@interface Library : NSObject <UpgradePromptDelegate>
- (BOOL)hasRoomForTracks:(NSUInteger)count;
@end
