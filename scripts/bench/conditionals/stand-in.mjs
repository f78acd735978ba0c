// What clang is given in place of Apple's SDK: two builds far apart, between which a decided conditional must not change.

const systems = {
  ios: { stems: ['__IPHONE_OS_VERSION'], constant: /^__IPHONE_(\d[\d_]*)$/, earliest: '7.0', latest: '26.0' },
  macos: {
    stems: ['__MAC_OS_X_VERSION', 'MAC_OS_X_VERSION'],
    constant: /^(?:__MAC|MAC_OS_X_VERSION|MAC_OS_VERSION)_(\d[\d_]*)$/,
    earliest: '10.7',
    latest: '26.0',
  },
};

/** As Availability.h writes a version: macOS had four digits up to 10.9. */
function encode(platform, version) {
  const [major, minor = 0, patch = 0] = version.split(/[._]/).map(Number);
  const short = platform === 'macos' && major === 10 && minor < 10;
  return short ? 1000 + minor * 10 + patch : major * 10000 + minor * 100 + patch;
}

/** The oldest SDK that can build for the deployment target, on Intel for a Mac, and a recent one. */
export function buildsFor({ platform, deploymentTarget, sdkVersion }) {
  const { earliest, latest } = systems[platform];
  const minimum = deploymentTarget ?? earliest;
  const oldest = encode(platform, minimum) < encode(platform, earliest) ? earliest : minimum;
  return [
    { target: `${platform === 'ios' ? 'arm64' : 'x86_64'}-apple-${platform}${minimum}`, sdk: sdkVersion ?? oldest },
    { target: `arm64-apple-${platform}${deploymentTarget ?? '15.0'}`, sdk: sdkVersion ?? latest },
  ];
}

/** The definition of a version macro, worked out from its name alone. Empty if the SDK lacks it. */
export function versionMacro(platform, sdk, name) {
  const { stems, constant } = systems[platform];
  if (stems.some((stem) => name === `${stem}_MIN_REQUIRED`)) return `${name} __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__`;
  if (stems.some((stem) => name === `${stem}_MAX_ALLOWED`)) return `${name} ${encode(platform, sdk)}`;
  const version = constant.exec(name)?.[1];
  if (version === undefined) return undefined;
  return encode(platform, version) <= encode(platform, sdk) ? `${name} ${encode(platform, version)}` : '';
}
