// The SDK's functions and methods that take a format, and how its types are printed.
import { words } from './word-lists';

/** A format is a C string, or an `NSString`, which also knows `%@`. */
export type FormatDialect = 'C' | 'NSString';

export interface FormatUse {
  readonly dialect: FormatDialect;
  /** Which argument is the format, from 0. */
  readonly format: number;
  /** Where its values start. Absent when they come in a `va_list`. */
  readonly values: number | undefined;
}

const variadic = (dialect: FormatDialect, format: number, names: string) =>
  words(names).map((name): [string, FormatUse] => [name, { dialect, format, values: format + 1 }]);

export const formatFunctions: ReadonlyMap<string, FormatUse> = new Map([
  ...variadic('C', 0, 'printf'),
  ...variadic('C', 1, 'fprintf sprintf asprintf syslog'),
  ...variadic('C', 2, 'snprintf'),
  ...variadic('NSString', 0, 'NSLog'),
  ...variadic('NSString', 1, 'NSAssert NSAssert1 NSAssert2 NSAssert3 NSAssert4 NSAssert5'),
  ...variadic('NSString', 1, 'NSCAssert NSCAssert1 NSCAssert2 NSCAssert3 NSCAssert4 NSCAssert5'),
  ['NSLogv', { dialect: 'NSString', format: 0, values: undefined }],
]);

/** By class, then by selector. */
export const formatMethods: ReadonlyMap<string, ReadonlyMap<string, FormatUse>> = new Map(
  Object.entries({
    NSString: new Map(
      variadic('NSString', 0, 'stringWithFormat: localizedStringWithFormat: initWithFormat: stringByAppendingFormat:'),
    ),
    NSMutableString: new Map(variadic('NSString', 0, 'appendFormat:')),
    NSException: new Map(variadic('NSString', 1, 'raise:format:')),
    NSAssertionHandler: new Map([
      ...variadic('NSString', 3, 'handleFailureInFunction:file:lineNumber:description:'),
      ...variadic('NSString', 4, 'handleFailureInMethod:object:file:lineNumber:description:'),
    ]),
  }),
);

/** The first argument of `__attribute__((format(…)))`. */
export const formatArchetypes: ReadonlyMap<string, FormatDialect> = new Map([
  ...words('printf __printf__ gnu_printf').map((name) => [name, 'C'] as const),
  ...words('NSString __NSString__').map((name) => [name, 'NSString'] as const),
]);

/** The macros that stand for that attribute. */
export const formatMacros: ReadonlyMap<string, FormatDialect> = new Map([
  ['NS_FORMAT_FUNCTION', 'NSString'],
  ['__printflike', 'C'],
  ['OS_FORMAT_PRINTF', 'C'],
]);

interface IntegerFormat {
  readonly conversion: string;
  /** For a type that differs between platforms. */
  readonly cast?: string;
}

const printedAs = (format: IntegerFormat, types: string) => types.split(/,\s+/).map((type) => [type, format] as const);

export const integerFormats: ReadonlyMap<string, IntegerFormat> = new Map([
  ...printedAs(
    { conversion: 'd' },
    `int, short, char, signed char, unsigned char, unsigned short, bool, _Bool, BOOL, Boolean, unichar,
     int8_t, int16_t, int32_t, uint8_t, uint16_t`,
  ),
  ...printedAs({ conversion: 'u' }, 'unsigned, unsigned int, uint32_t'),
  ...printedAs({ conversion: 'ld' }, 'long, long int'),
  ...printedAs({ conversion: 'lu' }, 'unsigned long, unsigned long int'),
  ...printedAs({ conversion: 'lld' }, 'long long, long long int'),
  ...printedAs({ conversion: 'llu' }, 'unsigned long long, unsigned long long int'),
  ...printedAs({ conversion: 'zu' }, 'size_t'),
  ...printedAs({ conversion: 'ld', cast: 'long' }, 'NSInteger, CFIndex, OSStatus, ssize_t, intptr_t'),
  ...printedAs({ conversion: 'lu', cast: 'unsigned long' }, 'NSUInteger, uintptr_t'),
  ...printedAs({ conversion: 'lld', cast: 'long long' }, 'int64_t, SInt64, off_t'),
  ...printedAs({ conversion: 'llu', cast: 'unsigned long long' }, 'uint64_t, UInt64'),
]);

/** Foundation's functions that describe a value for `%@`. Those for CoreGraphics' types differ between platforms. */
export const describers: ReadonlyMap<string, string> = new Map(
  Object.entries({
    SEL: 'NSStringFromSelector',
    NSRange: 'NSStringFromRange',
    NSRect: 'NSStringFromRect',
    NSPoint: 'NSStringFromPoint',
    NSSize: 'NSStringFromSize',
  }),
);
