// A generated Objective-C file that clang compiles against GNUstep's Foundation with no error.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../run.mjs';

const head = `#import <Foundation/Foundation.h>

#define RETRY_LIMIT 3
#define CLAMP(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#ifdef DEBUG
#define TRACE(format, ...) NSLog(format, ##__VA_ARGS__)
#else
#define TRACE(format, ...)
#endif
`;

const methods = [
  (n) => `/** Adds up the sizes of the entries that match. */
- (NSUInteger)weigh${n}:(NSArray *)entries matching:(NSString *)prefix
{
    NSUInteger total = ${n};
    for (NSString *entry in entries) {
        if (![entry hasPrefix:prefix] || [entry length] > _limit) {
            continue;
        }
        total += CLAMP([entry length], 1, ${n + 40});
        [_seen setObject:entry forKey:[NSNumber numberWithUnsignedInteger:total]];
    }
    TRACE(@"Weighed %lu for %@", (unsigned long)total, prefix);
    return total;
}`,
  (n) => `- (BOOL)send${n}:(NSData *)data error:(NSError **)error
{
    const unsigned char *bytes = [data bytes];
    unsigned checksum = ${n};
    int attempt = 0;

    // Each attempt starts from the first byte.
    while (attempt++ < RETRY_LIMIT) {
        for (NSUInteger i = 0; i < [data length]; i++) {
            checksum = (checksum << 1) ^ bytes[i];
        }
        if (checksum % ${n + 2} == 0) return YES;
    }
    if (error != NULL) {
        NSDictionary *info = [NSDictionary dictionaryWithObject:@"No answer" forKey:NSLocalizedDescriptionKey];
        *error = [NSError errorWithDomain:@"Sample" code:${n} userInfo:info];
    }
    return NO;
}`,
  (n) => `- (NSString *)describe${n}:(int)state
{
    NSMutableString *text = [NSMutableString stringWithCapacity:${n}];
    switch (state) {
        case 0:
            [text appendString:@"idle"];
            break;
        case ${n + 1}:
            [text appendFormat:@"%@ of %d", [self class], state];
            break;
        default:
            return nil;
    }
${n % 12 === 2 ? '#ifdef DEBUG\n    [text appendString:@" (debug)"];\n#endif\n' : ''}    return text;
}`,
  (n) => `- (double)average${n}:(NSRange)range
{
    __block double sum = 0;
    double weights[4] = {0.5, 1, ${n}.25, 2};
    void (^add)(double) = ^(double value) {
        sum += value * _limit;
    };

    for (NSUInteger i = range.location; i < NSMaxRange(range); i++) {
        add(i % 2 ? weights[i % 4] : -weights[3]);
    }
    return range.length > 0 ? sum / range.length : 0;
}`,
];

/** `name` sets its classes apart from those of other samples. */
export function sample(lines, name = 'Sample') {
  let text = head;
  for (let n = 0, count = 0; count < lines; n++) {
    const opening = `@interface ${name}${n} : NSObject {\n    NSUInteger _limit;\n    NSMutableDictionary *_seen;\n}\n@end\n\n@implementation ${name}${n}\n`;
    const part = `${n % 100 === 0 ? `${n > 0 ? '\n@end\n' : ''}\n${opening}` : ''}\n${methods[n % methods.length](n)}\n`;
    text += part;
    count += part.split('\n').length - 1;
  }
  return `${text}\n@end\n`;
}

/** A folder with these files, and the compile flags that both servers read. */
export function writeProject(folder, files) {
  const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();
  const flags = [
    ...[
      '-fobjc-runtime=gnustep-1.9',
      '-fblocks',
      '-fobjc-exceptions',
      '-DGNUSTEP',
      '-DGNUSTEP_BASE_LIBRARY=1',
      '-DGNU_RUNTIME=1',
    ],
    ...['-isystem', output('gnustep-config', '--variable=GNUSTEP_SYSTEM_HEADERS')],
    ...['-idirafter', output('gcc', '-print-file-name=include'), '-idirafter', join(root, 'test/sdk/include')],
  ];
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'compile_flags.txt'), `${flags.join('\n')}\n`);
  return folder;
}
