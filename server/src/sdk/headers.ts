// Which headers belong to the system, and which platforms have them.
import type { Platform } from '../project/model';
import { namePattern, remembered, words } from './word-lists';

type Presence = readonly [frameworks: string, present: string, absent: string];

const phone = 'ios ios-simulator';

/** Platforms in neither list gained the framework late or have part of it, so the SDK's version decides. */
const frameworkRows: readonly Presence[] = [
  [
    'Foundation CoreFoundation CoreGraphics CoreData CoreLocation ImageIO Security MapKit',
    `${phone} macos maccatalyst tvos watchos visionos`,
    '',
  ],
  [
    `QuartzCore CoreImage CoreText CoreVideo CoreMedia CoreAudio AudioToolbox AVFoundation Accelerate CFNetwork
     SystemConfiguration StoreKit GameKit Metal`,
    `${phone} macos maccatalyst tvos visionos`,
    '',
  ],
  ['JavaScriptCore', `${phone} macos maccatalyst tvos visionos`, 'watchos'],
  ['UIKit MobileCoreServices', `${phone} maccatalyst tvos watchos visionos`, 'macos'],
  ['AppKit Cocoa', 'macos maccatalyst', `${phone} tvos watchos visionos`],
  ['Carbon ApplicationServices OpenGL Quartz ScreenSaver', 'macos', `${phone} tvos watchos visionos`],
  ['WebKit', `${phone} macos maccatalyst visionos`, 'tvos watchos'],
  ['WatchKit', 'watchos', 'macos tvos'],
  ['OpenGLES', `${phone} tvos`, 'macos watchos'],
  ['MessageUI', `${phone} maccatalyst`, 'macos tvos watchos'],
  ['CoreServices IOKit', 'macos', ''],
  [
    `ARKit AVFAudio AVKit AVRouting Accessibility Accounts AdServices AdSupport AddressBook AddressBookUI AppClip
     AppTrackingTransparency AssetsLibrary AudioUnit AuthenticationServices Automator BackgroundTasks CallKit CarPlay
     ClassKit ClockKit CloudKit Collaboration ColorSync Contacts ContactsUI CoreAudioKit CoreAudioTypes CoreBluetooth
     CoreHaptics CoreMIDI CoreML CoreMediaIO CoreMotion CoreNFC CoreSpotlight CoreTelephony CoreWLAN CryptoTokenKit
     DeviceCheck DiscRecording DiskArbitration EndpointSecurity EventKit EventKitUI ExceptionHandling
     ExternalAccessory FileProvider FileProviderUI FinderSync ForceFeedback GLKit GLUT GSS GameController GameplayKit
     HealthKit HealthKitUI HomeKit Hypervisor IOBluetooth IOBluetoothUI IOSurface IdentityLookup ImageCaptureCore
     InputMethodKit Intents IntentsUI Kerberos LinkPresentation LocalAuthentication MediaAccessibility MediaPlayer
     MediaToolbox Messages MetalFX MetalKit MetalPerformanceShaders MetricKit ModelIO MultipeerConnectivity
     NaturalLanguage NearbyInteraction Network NetworkExtension NewsstandKit NotificationCenter OSAKit OSLog OpenAL
     OpenCL OpenDirectory PDFKit PassKit PencilKit Photos PhotosUI PreferencePanes PushKit QTKit QuickLook
     QuickLookThumbnailing QuickLookUI ReplayKit SafariServices SceneKit ScreenCaptureKit ScriptingBridge
     SecurityFoundation SecurityInterface SenTestingKit SensorKit ServiceManagement ShazamKit Social SoundAnalysis
     Speech SpriteKit Symbols SystemExtensions TVMLKit TVServices TVUIKit Twitter UniformTypeIdentifiers
     UserNotifications UserNotificationsUI VideoSubscriberAccount VideoToolbox Virtualization Vision VisionKit
     WatchConnectivity WidgetKit XCTest iAd iTunesLibrary vecLib`,
    '',
    '',
  ],
];

const frameworks = new Map(frameworkRows.flatMap((row) => words(row[0]).map((name) => [name, row] as const)));

/** GNUstep and its relatives supply these, when they are installed. */
const portedFrameworks = namePattern(`
  Foundation AppKit Cocoa CoreFoundation CoreGraphics CoreText CoreData QuartzCore WebKit XCTest SystemConfiguration
`);

/** Headers that code probes for, by the year from which every full copy of their framework has them. */
const datedHeaders: Readonly<Record<number, string>> = {
  2008: `UIKit/UIView.h UIKit/UIApplication.h UIKit/UIColor.h UIKit/UIImage.h UIKit/UIDevice.h UIKit/UIViewController.h
    AppKit/NSView.h AppKit/NSApplication.h AppKit/NSColor.h AppKit/NSImage.h AppKit/NSWindow.h
    Foundation/NSObject.h Foundation/NSObjCRuntime.h Foundation/NSString.h Foundation/NSArray.h`,
  2013: 'Foundation/NSURLSession.h Foundation/NSProgress.h',
  2014: 'UIKit/UITraitCollection.h UIKit/UIAlertController.h WebKit/WKWebView.h os/activity.h',
  2016: 'os/log.h os/lock.h',
  2018: 'os/signpost.h',
  2019: 'UIKit/UIScene.h UIKit/UIWindowScene.h',
};
const headerYears = new Map(
  Object.entries(datedHeaders).flatMap(([year, names]) => words(names).map((name) => [name, Number(year)] as const)),
);

const headers = (stems: string) => new Set(words(stems).map((stem) => `${stem}.h`));

const everywhere = headers(`
  assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
  stdbool stddef stdint stdio stdlib stdnoreturn string tgmath time wchar wctype
  alloca dirent dlfcn err fcntl fnmatch getopt glob grp iconv ifaddrs langinfo libgen memory netdb paths poll pthread
  pwd regex sched search semaphore strings sysexits syslog termios unistd utime arpa/inet net/if netinet/in netinet/tcp
  sys/file sys/ioctl sys/mman sys/mount sys/param sys/resource sys/select sys/socket sys/stat sys/statvfs sys/time
  sys/types sys/uio sys/un sys/utsname sys/wait
`);

const onApple = headers(`
  TargetConditionals Availability AvailabilityMacros AssertMacros MacTypes asl copyfile notify
  CommonCrypto/CommonCrypto CommonCrypto/CommonCryptor CommonCrypto/CommonDigest CommonCrypto/CommonHMAC
  libkern/OSAtomic libkern/OSByteOrder mach/mach mach/mach_time mach-o/dyld mach-o/getsect mach-o/loader malloc/malloc
`);

/** On Linux these come in packages of their own, or not with every C library. */
const onAppleAtLeast = headers(`
  Block dispatch/dispatch execinfo objc/NSObject objc/message objc/objc objc/runtime sqlite3 sys/cdefs sys/event
  sys/queue sys/sysctl sys/xattr xlocale zlib
`);

const onLinux = headers('features sys/epoll sys/eventfd sys/inotify sys/prctl sys/sysinfo sys/vfs');

const onSome = headers(`
  AvailabilityInternal AvailabilityVersions ConditionalMacros crt_externs emmintrin endian fts ftw immintrin libproc
  monetary mqueue nl_types ptrauth spawn sysdir uchar ucontext unwind Endian notify_keys x86intrin xmmintrin cxxabi
  netinet6/in6 sys/errno sys/fcntl sys/poll sys/qos sys/signal sys/syslimits
`);

/** The tables of names do not hold their macros, such as `KEY_RESIZE` or `CODESET`. */
const beyondTables = headers(`
  aio ar arm_neon bzlib byteswap compression cpio crypt curses dns_sd elf langinfo link malloc mntent ncurses
  readpassphrase removefile resolv sandbox stdbit stdckdint syscall tar threads tzfile ulimit util utmp utmpx
  values wordexp sys/eventfd sys/inotify sys/mount sys/prctl sys/statvfs
`);

/** Of these, the tables of names hold only the headers that are listed above. */
const unixFolders = 'sys arpa net netinet netinet6 uuid bsm linux asm asm-generic bits gnu rpc';
const unixHeaders = namePattern(...words(unixFolders).map((folder) => `${folder}/*`));

const systemFolders = namePattern(
  unixFolders,
  'mach mach-o machine malloc libkern os objc dispatch xpc simd pthread CommonCrypto GNUstepBase',
);

const otherSystems = namePattern('(windows|winsock2?|ws2tcpip|tchar|direct|crtdbg)\\.h android/*');

const cxxLibrary = namePattern(`
  algorithm any array atomic barrier bit bitset charconv chrono codecvt compare complex concepts condition_variable
  coroutine deque exception execution expected filesystem format forward_list fstream functional future
  initializer_list iomanip ios iosfwd iostream istream iterator latch limits list locale map memory memory_resource
  mutex new numbers numeric optional ostream print queue random ranges ratio regex scoped_allocator semaphore set
  shared_mutex source_location span sstream stack stdexcept stop_token streambuf string string_view system_error thread
  tuple type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant vector version
  c(assert|ctype|errno|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal|stdarg|stdbool|stddef|stdint)
  c(stdio|stdlib|string|time|uchar|wchar|wctype) experimental/[a-z_]+
`);

const systemModules = namePattern('Darwin Dispatch ObjectiveC MachO os simd zlib SQLite3 CommonCrypto Compression');
const headerLists = [everywhere, onApple, onAppleAtLeast, onLinux, onSome, beyondTables];

/** Takes a header as written between the brackets, or a module such as `UIKit` or `UIKit.UIView`. */
export const isSystemHeader = remembered((name): boolean => {
  const slash = name.indexOf('/');
  if (headerLists.some((list) => list.has(name)) || cxxLibrary.test(name)) return true;
  if (slash >= 0) return frameworks.has(name.slice(0, slash)) || systemFolders.test(name.slice(0, slash));
  if (/\.(h|hh|hpp|pch|inc|def|m|mm|c)$/.test(name)) return false;
  const module = name.replace(/\..*/, '');
  return frameworks.has(module) || systemModules.test(module);
});

/** Whether it is a system header, and every macro that it may define fits the patterns of `maybeSystemMacro`. */
export const hasTabledMacros = remembered(
  (name): boolean =>
    isSystemHeader(name) &&
    !beyondTables.has(name) &&
    (!unixHeaders.test(name) || headerLists.some((list) => list.has(name))),
);

/** `undefined` when the SDK's version or the installed packages decide, and for headers that are not the system's. */
export function hasHeader(platform: Platform, sdkYear: number, name: string): boolean | undefined {
  const apple = platform !== 'linux';
  if (everywhere.has(name)) return true;
  if (onApple.has(name)) return apple;
  if (onLinux.has(name)) return !apple;
  if (onAppleAtLeast.has(name)) return apple || undefined;
  if (otherSystems.test(name)) return false;

  const [folder = '', file] = name.split('/');
  if (apple && file !== undefined && (folder === 'linux' || folder === 'GNUstepBase')) return false;
  const oldEnough = sdkYear >= (headerYears.get(name) ?? Infinity);
  if (folder === 'os' && oldEnough) return true;
  const row = file === undefined ? undefined : frameworks.get(folder);
  if (!row) return undefined;
  if (!apple) return portedFrameworks.test(folder) ? undefined : false;
  if (words(row[2]).includes(platform)) return false;
  // Of some frameworks, watchOS and Mac Catalyst have only a part.
  const whole = platform !== 'watchos' && platform !== 'maccatalyst';
  return (words(row[1]).includes(platform) && (file === `${folder}.h` || (whole && oldEnough))) || undefined;
}

/** The first words of guards in headers that the public ones include. */
const innerGuards = namePattern(`
  arm i386 bsd posix xopen gcc libc stdc getopt falloc rwlock thread secure types cdefs macho vm cc sec cssm* cups block
  osatomic* osspinlock xpc architecture runetype ctermid
`);
const frameworkGuards = new Set([...frameworks.keys()].map((name) => name.toLowerCase()));

/** Whether an include guard, less its underscores and any final `H`, is named after a system header. */
export function isSystemGuardStem(stem: string, endsInH: boolean): boolean {
  const lower = stem.toLowerCase();
  const first = lower.replace(/_.*/, '');
  return (
    systemFolders.test(first) ||
    headerLists.some((list) => list.has(`${first}.h`) || list.has(`${lower.replace('_', '/')}.h`)) ||
    innerGuards.test(first) ||
    (endsInH && frameworkGuards.has(first))
  );
}
