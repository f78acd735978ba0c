// Each curve changes `t` in the expression that reads it. "Fix all in file" mends them together.

double easeInCubic(double t, double from, double by, double duration) {
    return from + by * (t /= duration) * t * t;
}

double easeOutQuad(double t, double from, double by, double duration) {
    return from + by * (t /= duration) * (2 - t);
}

double easeInOutQuad(double t, double from, double by, double duration) {
    t = 2 * t / duration;
    if (t < 1)
        return from + by / 2 * t * t;
    else
        return from + by / 2 * (2 - (t -= 2) * t);
}
