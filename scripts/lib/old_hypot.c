// glibc 2.35 has new versions of hypot and hypotf, and a program that links them does not start on
// glibc 2.34. A dependency calls them too, so scripts/package has the linker send every call here,
// and these wrappers call the first versions, which every later glibc keeps.

#if defined(__x86_64__)
#define FIRST_VERSION "GLIBC_2.2.5"
#elif defined(__aarch64__)
#define FIRST_VERSION "GLIBC_2.17"
#else
#error "Add this architecture's first version of glibc, which objdump -T shows beside hypot in libm.so.6."
#endif

__asm__(".symver first_hypot, hypot@" FIRST_VERSION);
__asm__(".symver first_hypotf, hypotf@" FIRST_VERSION);

double first_hypot(double x, double y);
float first_hypotf(float x, float y);

double __wrap_hypot(double x, double y) { return first_hypot(x, y); }
float __wrap_hypotf(float x, float y) { return first_hypotf(x, y); }
