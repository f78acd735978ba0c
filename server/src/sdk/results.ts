// What the SDK's common functions and methods return. A type is spelled as a name and its stars: `char*`.
import { words } from './word-lists';

/** From a type to the names that have it. */
type ByType = Readonly<Record<string, string>>;

const byName = (table: ByType): ReadonlyMap<string, string> =>
  new Map(Object.entries(table).flatMap(([type, names]) => words(names).map((name) => [name, type] as const)));

export const sdkFunctions = byName({
  'void*': 'malloc calloc realloc memcpy memmove memset dlsym dlopen pthread_getspecific',
  'char*': 'strdup strchr strrchr strstr strerror getenv class_getName sel_getName object_getClassName',
  'FILE*': 'fopen fdopen',
  int: 'abs atoi rand strcmp strncmp strcasecmp memcmp printf fprintf sprintf snprintf getchar',
  long: 'labs atol random strtol lround lroundf',
  size_t: 'strlen fread fwrite',
  uint32_t: 'arc4random arc4random_uniform',
  double: 'sin cos tan atan atan2 sqrt pow exp log log2 log10 floor ceil round trunc fabs fmod fmin fmax atof strtod',
  float: 'sinf cosf tanf sqrtf powf floorf ceilf roundf fabsf fmodf fminf fmaxf',
  CGFloat: `CGRectGetWidth CGRectGetHeight CGRectGetMinX CGRectGetMinY CGRectGetMidX CGRectGetMidY CGRectGetMaxX
    CGRectGetMaxY NSWidth NSHeight`,
  CFTimeInterval: 'CFAbsoluteTimeGetCurrent CACurrentMediaTime',
  NSUInteger: 'NSMaxRange',
  BOOL: 'NSEqualRanges NSLocationInRange NSEqualRects NSEqualPoints NSEqualSizes',
  CGPoint: 'CGPointMake',
  CGSize: 'CGSizeMake',
  CGRect: 'CGRectMake CGRectInset CGRectOffset CGRectUnion CGRectIntersection CGRectIntegral',
  NSPoint: 'NSMakePoint',
  NSSize: 'NSMakeSize',
  NSRect: 'NSMakeRect',
  NSRange: 'NSMakeRange NSUnionRange NSIntersectionRange',
  'NSString*': `NSStringFromClass NSStringFromSelector NSStringFromProtocol NSStringFromRange NSStringFromRect
    NSStringFromPoint NSStringFromSize NSStringFromCGRect NSStringFromCGPoint NSStringFromCGSize NSTemporaryDirectory
    NSHomeDirectory NSLocalizedString`,
  Class: 'NSClassFromString object_getClass class_getSuperclass',
  SEL: 'NSSelectorFromString sel_registerName',
  Method: 'class_getInstanceMethod class_getClassMethod',
  id: 'objc_getAssociatedObject',
  CGContextRef: 'UIGraphicsGetCurrentContext CGBitmapContextCreate',
});

const numberValues: ByType = {
  BOOL: 'boolValue',
  int: 'intValue',
  NSInteger: 'integerValue',
  'long long': 'longLongValue',
  float: 'floatValue',
  double: 'doubleValue',
};

const counted = { NSUInteger: 'count' };

/** A `+` marks a class method. A property stands as its getter. */
const methods: Readonly<Record<string, ByType>> = {
  NSObject: {
    instancetype: '+alloc +allocWithZone: +new init self retain autorelease',
    id: 'copy mutableCopy valueForKey: valueForKeyPath:',
    Class: 'class superclass +class +superclass',
    BOOL: `isEqual: isKindOfClass: isMemberOfClass: respondsToSelector: conformsToProtocol: isProxy
      +isSubclassOfClass: +instancesRespondToSelector:`,
    NSUInteger: 'hash retainCount',
    'NSString*': 'description debugDescription',
  },
  NSString: {
    ...numberValues,
    instancetype: '+string +stringWithFormat: +stringWithString: +stringWithUTF8String:',
    BOOL: 'boolValue isEqualToString: hasPrefix: hasSuffix: containsString:',
    NSUInteger: 'length lengthOfBytesUsingEncoding:',
    unichar: 'characterAtIndex:',
    NSComparisonResult: 'compare: compare:options: caseInsensitiveCompare:',
    NSRange: 'rangeOfString: rangeOfString:options: rangeOfCharacterFromSet:',
    'char*': 'UTF8String cStringUsingEncoding: fileSystemRepresentation',
    'NSString*': `lowercaseString uppercaseString lastPathComponent pathExtension substringFromIndex: substringToIndex:
      substringWithRange: stringByAppendingString: stringByAppendingFormat: stringByAppendingPathComponent:
      stringByTrimmingCharactersInSet: stringByReplacingOccurrencesOfString:withString:`,
    'NSArray*': 'componentsSeparatedByString: pathComponents',
    'NSData*': 'dataUsingEncoding:',
  },
  NSAttributedString: { NSUInteger: 'length', 'NSString*': 'string' },
  NSNumber: {
    ...numberValues,
    long: 'longValue',
    short: 'shortValue',
    NSUInteger: 'unsignedIntegerValue',
    'unsigned int': 'unsignedIntValue',
    'unsigned long': 'unsignedLongValue',
    'unsigned long long': 'unsignedLongLongValue',
    'NSString*': 'stringValue',
    'NSNumber*': '+numberWithBool: +numberWithInt: +numberWithInteger: +numberWithFloat: +numberWithDouble:',
  },
  NSValue: { 'void*': 'pointerValue', NSRange: 'rangeValue', CGRect: 'CGRectValue', CGPoint: 'CGPointValue' },
  NSUUID: { instancetype: '+UUID', 'NSString*': 'UUIDString' },
  NSBundle: {
    'NSBundle*': '+mainBundle +bundleForClass:',
    'NSString*': 'bundlePath bundleIdentifier pathForResource:ofType:',
    'NSDictionary*': 'infoDictionary',
  },
  NSProgress: { double: 'fractionCompleted', int64_t: 'totalUnitCount completedUnitCount' },
  NSDateFormatter: { 'NSString*': 'stringFromDate:', 'NSDate*': 'dateFromString:' },
  NSURLSessionTask: { NSUInteger: 'taskIdentifier', 'NSURLRequest*': 'originalRequest currentRequest' },
  NSNull: { 'NSNull*': '+null' },
  NSArray: {
    instancetype: '+array +arrayWithObject: +arrayWithObjects: +arrayWithArray:',
    id: 'firstObject lastObject objectAtIndex:',
    NSUInteger: 'count indexOfObject: indexOfObjectIdenticalTo:',
    BOOL: 'containsObject: isEqualToArray:',
    'NSString*': 'componentsJoinedByString:',
  },
  NSDictionary: { ...counted, instancetype: '+dictionary', id: 'objectForKey:', 'NSArray*': 'allKeys allValues' },
  NSSet: { ...counted, instancetype: '+set', id: 'anyObject', BOOL: 'containsObject:', 'NSArray*': 'allObjects' },
  NSOrderedSet: counted,
  NSIndexSet: { NSUInteger: 'count firstIndex lastIndex' },
  NSIndexPath: { NSInteger: 'row section item' },
  NSData: { instancetype: '+data +dataWithBytes:length:', NSUInteger: 'length', 'void*': 'bytes' },
  NSMutableData: { 'void*': 'mutableBytes' },
  NSDate: {
    instancetype: '+date +dateWithTimeIntervalSince1970: +dateWithTimeIntervalSinceNow:',
    NSTimeInterval: 'timeIntervalSince1970 timeIntervalSinceNow timeIntervalSinceDate: timeIntervalSinceReferenceDate',
  },
  NSError: { NSInteger: 'code', 'NSString*': 'domain localizedDescription', 'NSDictionary*': 'userInfo' },
  NSException: { 'NSString*': 'name reason', 'NSDictionary*': 'userInfo' },
  NSNotification: { 'NSString*': 'name', id: 'object', 'NSDictionary*': 'userInfo' },
  NSURL: {
    instancetype: '+URLWithString: +fileURLWithPath:',
    'NSString*': 'absoluteString scheme host path query',
    'NSNumber*': 'port',
    BOOL: 'isFileURL',
  },
  NSURLRequest: { 'NSURL*': 'URL', 'NSString*': 'HTTPMethod', NSTimeInterval: 'timeoutInterval' },
  NSHTTPURLResponse: { NSInteger: 'statusCode' },
  NSFileManager: { 'NSFileManager*': '+defaultManager', BOOL: 'fileExistsAtPath: fileExistsAtPath:isDirectory:' },
  NSUserDefaults: {
    'NSUserDefaults*': '+standardUserDefaults',
    id: 'objectForKey:',
    'NSString*': 'stringForKey:',
    BOOL: 'boolForKey:',
    NSInteger: 'integerForKey:',
    float: 'floatForKey:',
    double: 'doubleForKey:',
  },
  NSThread: { BOOL: 'isMainThread +isMainThread isCancelled', 'NSThread*': '+currentThread +mainThread' },
  NSOperation: { BOOL: 'isCancelled isFinished isExecuting' },
  NSAssertionHandler: { 'NSAssertionHandler*': '+currentHandler' },
  UIView: {
    CGRect: 'frame bounds',
    CGPoint: 'center',
    CGFloat: 'alpha',
    NSInteger: 'tag',
    BOOL: 'hidden isHidden clipsToBounds userInteractionEnabled',
    'UIView*': 'superview',
    'NSArray*': 'subviews',
  },
  UIViewController: { 'UIView*': 'view', 'NSString*': 'title' },
  UIImage: { CGSize: 'size', CGFloat: 'scale', CGImageRef: 'CGImage' },
  UIColor: { CGColorRef: 'CGColor' },
};

/** By class, then by selector. Inherited methods stand under the superclass alone. */
export const sdkMethods: ReadonlyMap<string, ReadonlyMap<string, string>> = new Map(
  Object.entries(methods).map(([name, table]) => [name, byName(table)]),
);

/** The selectors that have one result throughout the SDK, so that the receiver's class need not be known. */
export const universalMethods: ReadonlyMap<string, string> = new Map([
  ...sdkMethods.get('NSObject')!,
  ...byName({ ...numberValues, NSUInteger: 'count unsignedIntegerValue', 'char*': 'UTF8String' }),
]);
