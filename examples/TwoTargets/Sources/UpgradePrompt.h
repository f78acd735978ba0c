#import <Foundation/Foundation.h>

@protocol UpgradePromptDelegate <NSObject>
@optional
- (void)upgradePromptDidClose;
@end
