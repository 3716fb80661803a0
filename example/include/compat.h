#pragma once

#define UNUSED(x) (void)(x)
#define TOUCH(x) (void)(x)

#if defined(_MSC_VER)
#define NORETURN __declspec(noreturn)
#define MUST_CHECK _Check_return_
#define FALLTHROUGH
#else
#define NORETURN __attribute__((noreturn))
#define MUST_CHECK __attribute__((warn_unused_result))
#define FALLTHROUGH __attribute__((fallthrough))
#endif
