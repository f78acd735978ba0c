// The names that a system header may declare. It errs towards yes, since a no is what lets a rule call a name missing.
import { maybeSystemMacro } from './system-names';
import { sdkTypes } from './types';
import { namePattern, remembered } from './word-lists';

const frameworkPrefixes = `
  AB AC AD AE AL AR AS AU AV AX BG CA CB CC CF CG CH CI CK CL CM CN CP CS CT CV CW CX DA DC DOM DR EA EK FS GC GK GL HK HM
  IK IN IO JS LA LP LS MA MC MD MF MK ML MP MS MT MX NC NE NK NL NS NW NX OS PH PK PM QL QT RP SB SC SF SK SL SM SS ST TV
  TW UI UN UT VN VT WC WK XC ATS CGL EAGL GLK HID MDL MIDI MPS MTK MTL NFC PDF SCN SSL TIS XCT XCUI GS
`
  .trim()
  .split(/\s+/)
  .join('|');

const frameworks = `
  k?(${frameworkPrefixes})[A-Z][a-z]* k?(NS|UI|CF|CG|CA|AV|CM|CV|CT|WK|IO|GS)[A-Z]* k?(Audio|ExtAudio|Music|Sec|ColorSync)[A-Z]*
  k?DNSService* Web(View|Frame|Script|Preferences|Policy|Resource|History|UI|Data)* gl[A-Z]* GL[a-z]* al[A-Z]* ALC?(boolean|char|u?byte|u?short|u?int|sizei|enum|float|double|void|device|context)
  xml[A-Z]* html[A-Z]* k?vImage* vDSP_* vv[a-z]+ cblas_* (simd|sqlite3|sqlite|nw|sec|xpc|asl|compression)_* sqlite3
  (vector|matrix)_(u?(char|short|int|long)|float|double|identity_|from_)* matrix_(multiply|invert|transpose)
  (de|in)flate* (un)?compress(2|Bound)? crc32 adler32 gz[a-z]+ z_stream* Bytef? uInt uLongf? CC(Crypt|Hmac|Key|Random)*
  k(Unknown|Nil|Variable|Invalid|Linear|Apple|Multi|Event|Core|Internet|Text|Process|Current|Authorization|VK_)* Authorization*
  [SU]Int(8|16|32|64) Float(32|64|80) Boolean Byte Size Ptr Handle Point Rect Fixed Style Str255 FourCharCode UniChar UTF*Char
  *Err err[A-Z]* type[A-Z]* key(AE|Direct|Error)* (cmd|shift|option|control)Key Gestalt gestalt* ProcessSerialNumber
`;

const runtime = `
  id Class SEL IMP BOOL Method Ivar Protocol Category nil Nil NULL YES NO true false bool nullptr this self super _cmd isa
  instancetype unichar u_?(int|char|short|long)* va_* __* _[A-Z]* _*_*
  (objc|object|class|sel|method|ivar|property|protocol|imp|dispatch|os|mach|task|host|vm|thread|semaphore|malloc|notify)_*
  (pthread|sem|sched|posix|atomic|memory_order|clock|inet|if|in6addr|uuid|res|dyld|proc|kern|shm|aio|thrd|mtx|cnd|qos)_*
`;

const library = `
  (u?int|u?int_(least|fast))(8|16|32|64|max|ptr)_t (s?size|ptrdiff|wchar|wint|off|time|clock|pid|[ug]id|mode|dev|ino)_t
  (socklen|sa_family|in_(addr|port)|s?useconds|sigset|siginfo|sig_atomic|fpos|locale|natural|integer|boolean|errno|regex)_t
  (nfds|key|clockid|caddr|char16|char32|float|double|l?l?div|mbstate|stack|ucontext|glob|iconv|regmatch|rlim)_t
  FILE DIR Dl_info fd_set (sig)?jmp_buf errno h_errno std(in|out|err) environ opt(arg|ind|err|opt|reset) timezone daylight
  tzname signgam sys_(errlist|nerr|siglist|signame) bootstrap_port
  (a?(sin|cos|tan)h?|atan2|exp(2|10|m1)?|log(2|10|1p|b)?|pow|sqrt|cbrt|hypot|ceil|floor|trunc|l?l?round|l?l?rint|nearbyint)[fl]?
  (fabs|fmod|fmin|fmax|fdim|fma|frexp|ldexp|modf|copysign|nan|erfc?|[lt]gamma|remainder|nextafter|scalbn|ilogb|sincos)[fl]?
  (creal|cimag|cabs|carg|conj|cexp)[fl]? [jy][01n] signbit fpclassify finite l?l?(abs|div)
  isw?(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit|number|nan|inf|finite|normal|atty)
  tow?(lower|upper|ascii) v?(f|s|sn|as|d|w|sw|fw)?(printf|scanf)(_l)? wcs[a-z]+ mbs?r?to[a-z]+ wc?r?tomb
  str[ln]?(cpy|cat|cmp|casecmp|dup|len|str) str(r?chr|c?spn|pbrk|tok|sep|error|signal|coll|xfrm|[fp]time|casestr|to[a-z]+)(_[rl])?
  stpn?cpy mem(c?cpy|move|set|cmp|r?chr|mem|align|set_s|set_pattern*) b(zero|copy|cmp|search) r?index ffsl? flsl? swab
  (m|c|v|re|aligned_)alloc reallocf alloca free abort (_|quick_)?exit atexit system ato(i|f|l|ll) (q|heap|merge)sort(_[rb])?
  s?rand(om|_r|omdev)? [dlms]rand48 arc4random* (get|set|put|unset)env mk[sd]?temps? tmp(file|nam) realpath (base|dir)name
  (f|fd|fre|p|dl)?open (f|p|dl)?close f?(get|put)(c|s|char|pos) ungetc get(line|delim) f(flush|eof|error|ileno|seeko?|tello?)
  [fp]?(read|write)v? rewind clearerr setv?buf perror remove rename (open|read|close|rewind|scan|mk|rm|f?ch)dir(_r)? getcwd
  [fl]?stat(v?fs)? access creat lseek dup2? pipe fcntl ioctl flock f?sync f?truncate (un|sym|read)?link [fl]?ch(mod|own) umask
  [fl]?utimes? [fl]?(get|set|list|remove)xattr m(un)?(map|lock) m(protect|sync|advise) v?fork exec[lv][ep]? wait(pid|3|4)?
  kill raise signal sig(action|emptyset|fillset|addset|procmask|altstack|wait) alarm pause (u|nano)?sleep nice daemon
  (get|set)(e?[ug]id|p?pid|pgid|sid|hostname|rlimit|priority|progname|sockopt|locale|timeofday|itimer) localeconv nl_langinfo
  get(pagesize|rusage|opt(_long)?|login|pass|entropy|loadavg|(pw|gr)(uid|gid|nam|ent)(_r)?|(host|serv|proto)by*|(sock|peer)name)
  (get|free)(addrinfo|nameinfo|ifaddrs) gai_strerror socket(pair)? bind listen accept connect shutdown send(to|msg|file)?
  recv(from|msg)? p?select poll k(queue|event) (hton|ntoh)(s|l|ll) (hto[bl]e|[bl]e)(16|32|64)(toh)? sys(conf|ctl(byname)?|call)
  (c|asc|gm|local|mk|diff)?time(_r|gm)? clock tzset uname dl(sym|addr|error) backtrace* v?syslog (open|close)log v?(err|warn)x?
  (sig)?(set|long)jmp reg(comp|exec|free|error) fnmatch glob(free)? iconv* tc[gs]etattr crypt copyfile assert offsetof main
`;

const declared = namePattern(frameworks, runtime, library);

export const maybeSystemName = remembered(
  (name) => sdkTypes.has(name) || declared.test(name) || maybeSystemMacro(name, true),
);

const rootSelectors = namePattern(`
  alloc* new init (mutableC|c)opy(WithZone:)? dealloc finalize load initialize (super)?class self zone hash isProxy
  (debugD|d)escription* is(Equal|EqualTo|KindOfClass|MemberOfClass|SubclassOfClass): (respondsToSelector|conformsToProtocol):
  retain(Count)? (auto)?release class(Name|For*) perform*Selector* (instanceM|m)ethod*ForSelector: instancesRespondToSelector:
  forward(Invocation|ingTargetForSelector): doesNotRecognizeSelector: (setV|setNilV|v)alue*ForKey* setValue:for* *ValueForKey*
  (add|remove)Observer:forKeyPath* observeValueForKeyPath* accessibility* (is|set|setIs)Accessibility* awake* (encode|initW)*Coder:
  cancelPreviousPerform* prepareForInterfaceBuilder (setV|v)ersion:? *Binding* bind:* unbind:
`);

/** Whether `NSObject`, or a category that the SDK puts on it, may have the method. */
export const maybeRootSelector = (selector: string) => rootSelectors.test(selector);
