// The common types of C, Foundation and CoreGraphics. What differs between platforms, as `dispatch_queue_t` does, is left out.
import { words } from './word-lists';

type SdkTypeKind = 'BOOL' | 'integer' | 'floating' | 'pointer' | 'block' | 'struct' | 'object';

const namesByKind: Readonly<Record<SdkTypeKind, string>> = {
  BOOL: 'BOOL',
  integer: `
    size_t ssize_t ptrdiff_t intptr_t uintptr_t intmax_t uintmax_t off_t time_t clock_t pid_t uid_t gid_t mode_t wchar_t
    int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t u_int8_t u_int16_t u_int32_t u_int64_t
    u_char u_short u_int u_long socklen_t useconds_t dispatch_once_t dispatch_time_t kern_return_t
    UInt8 UInt16 UInt32 UInt64 SInt8 SInt16 SInt32 SInt64 Byte Boolean OSStatus OSType UniChar unichar
    CFIndex CFTypeID CFOptionFlags CFHashCode CFStringEncoding CGBitmapInfo CGImageAlphaInfo CGBlendMode
    NSInteger NSUInteger NSComparisonResult NSStringEncoding NSPropertyListFormat NSStringCompareOptions
    NSEnumerationOptions NSStreamEvent NSStreamStatus NSCalendarUnit NSKeyValueObservingOptions NSURLRequestCachePolicy
    NSJSONReadingOptions NSJSONWritingOptions NSTextAlignment NSLineBreakMode
    UIControlState UIControlEvents UIInterfaceOrientation UIDeviceOrientation UIImageOrientation UIViewContentMode`,
  floating: 'CGFloat NSTimeInterval CFTimeInterval CFAbsoluteTime Float32 Float64 CLLocationDegrees',
  pointer: `
    SEL IMP Method Ivar objc_property_t NSRangePointer NSRectPointer
    CFTypeRef CFStringRef CFMutableStringRef CFArrayRef CFMutableArrayRef CFDictionaryRef CFMutableDictionaryRef
    CFDataRef CFMutableDataRef CFNumberRef CFBooleanRef CFDateRef CFURLRef CFErrorRef CFUUIDRef CFSetRef CFBundleRef
    CFAllocatorRef CFRunLoopRef CFRunLoopSourceRef CFRunLoopTimerRef CFRunLoopObserverRef CFReadStreamRef CFWriteStreamRef
    CGContextRef CGImageRef CGColorRef CGColorSpaceRef CGPathRef CGMutablePathRef CGGradientRef CGFontRef
    CGDataProviderRef CGImageSourceRef CGImageDestinationRef CGPDFDocumentRef CGPDFPageRef CTFontRef CVPixelBufferRef
    SecTrustRef SecKeyRef SecCertificateRef SecPolicyRef SecIdentityRef SCNetworkReachabilityRef`,
  block: 'dispatch_block_t NSComparator',
  struct: 'FILE NSZone NSDecimal CGAffineTransform CATransform3D CMTime NSFastEnumerationState',
  object: 'NSNotificationName NSErrorDomain NSExceptionName NSRunLoopMode NSErrorUserInfoKey NSAttributedStringKey',
};

const point = { x: 'CGFloat', y: 'CGFloat' };
const size = { width: 'CGFloat', height: 'CGFloat' };
const insets = { top: 'CGFloat', left: 'CGFloat', bottom: 'CGFloat', right: 'CGFloat' };

/** The type of each field. */
export const sdkStructures: ReadonlyMap<string, ReadonlyMap<string, string>> = new Map(
  Object.entries({
    CGPoint: point,
    NSPoint: point,
    CGSize: size,
    NSSize: size,
    CGRect: { origin: 'CGPoint', size: 'CGSize' },
    NSRect: { origin: 'NSPoint', size: 'NSSize' },
    CGVector: { dx: 'CGFloat', dy: 'CGFloat' },
    NSRange: { location: 'NSUInteger', length: 'NSUInteger' },
    CFRange: { location: 'CFIndex', length: 'CFIndex' },
    UIEdgeInsets: insets,
    NSEdgeInsets: insets,
  }).map(([name, fields]) => [name, new Map(Object.entries(fields))]),
);

export const sdkTypes: ReadonlyMap<string, SdkTypeKind> = new Map([
  ...Object.entries(namesByKind).flatMap(([kind, names]) =>
    words(names).map((name) => [name, kind as SdkTypeKind] as const),
  ),
  ...[...sdkStructures.keys()].map((name) => [name, 'struct'] as const),
]);

/** Each class and its direct subclasses. */
const subclasses: Readonly<Record<string, string>> = {
  '': 'NSObject NSProxy',
  NSObject: `
    NSString NSAttributedString NSArray NSDictionary NSSet NSOrderedSet NSIndexSet NSCharacterSet NSData NSValue NSNull
    NSDate NSCalendar NSDateComponents NSTimeZone NSLocale NSError NSException NSURL NSURLComponents NSURLRequest
    NSURLResponse NSURLSession NSURLSessionTask NSURLSessionConfiguration NSURLConnection NSURLCredential NSURLCache
    NSCachedURLResponse NSURLAuthenticationChallenge NSHTTPCookie NSUUID NSBundle NSFileManager NSFileHandle NSStream
    NSNotification NSNotificationCenter NSUserDefaults NSProcessInfo NSThread NSRunLoop NSTimer NSLock NSRecursiveLock
    NSCondition NSOperation NSOperationQueue NSProgress NSCache NSMapTable NSHashTable NSPointerArray NSEnumerator
    NSCoder NSInvocation NSMethodSignature NSFormatter NSScanner NSPredicate NSSortDescriptor NSRegularExpression
    NSTextCheckingResult NSIndexPath NSJSONSerialization NSXMLParser NSAutoreleasePool NSAssertionHandler
    NSManagedObject NSManagedObjectContext NSResponder NSImage NSColor NSFont NSEvent
    UIResponder UIImage UIColor UIFont UIScreen UIDevice UIEvent UITouch UIBezierPath UIGestureRecognizer
    CALayer CAAnimation CADisplayLink CIImage`,
  NSString: 'NSMutableString',
  NSAttributedString: 'NSMutableAttributedString',
  NSArray: 'NSMutableArray',
  NSDictionary: 'NSMutableDictionary',
  NSSet: 'NSMutableSet',
  NSMutableSet: 'NSCountedSet',
  NSOrderedSet: 'NSMutableOrderedSet',
  NSIndexSet: 'NSMutableIndexSet',
  NSCharacterSet: 'NSMutableCharacterSet',
  NSData: 'NSMutableData',
  NSValue: 'NSNumber',
  NSNumber: 'NSDecimalNumber',
  NSURLRequest: 'NSMutableURLRequest',
  NSURLResponse: 'NSHTTPURLResponse',
  NSURLSessionTask: 'NSURLSessionDataTask NSURLSessionDownloadTask',
  NSStream: 'NSInputStream NSOutputStream',
  NSOperation: 'NSBlockOperation',
  NSFormatter: 'NSDateFormatter NSNumberFormatter',
  NSCoder: 'NSKeyedArchiver NSKeyedUnarchiver',
  NSResponder: 'NSView NSWindow NSViewController NSApplication',
  UIResponder: 'UIView UIViewController UIApplication',
  UIView: 'UIControl UILabel UIImageView UIScrollView UIWindow UITableViewCell WKWebView',
  UIControl: 'UIButton UITextField UISwitch UISlider',
  UIScrollView: 'UITableView UICollectionView UITextView',
  UIViewController: 'UINavigationController UITabBarController UITableViewController UIAlertController',
};

/** From a class to its superclass, which is empty for a root class. */
export const sdkClasses: ReadonlyMap<string, string> = new Map(
  Object.entries(subclasses).flatMap(([superclass, names]) => words(names).map((name) => [name, superclass] as const)),
);
