#import <Foundation/Foundation.h>

#define AS_STRING(text) #text
#define SETTING_KEY(name) @"settings." AS_STRING(name)

/// Defines the getter of a switch that is kept in the user's defaults.
#define SWITCH_SETTING(name)                                                         \
    - (BOOL)name##Enabled {                                                          \
        return [[NSUserDefaults standardUserDefaults] boolForKey:SETTING_KEY(name)]; \
    }

@interface Settings : NSObject
- (BOOL)soundEnabled;
- (BOOL)hapticsEnabled;
- (NSString *)endpoint;
- (int)cacheBytes;
@end
