#import <Foundation/Foundation.h>

@interface Player : NSObject
- (NSData *)loadTrackAtPath:(NSString *)path;
@end
