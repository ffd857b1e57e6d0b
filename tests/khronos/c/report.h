/* What the program that facts.py writes is made of. Types are spelled as Rust spells them. */

#include <stdio.h>
#include <string.h>

#include "platform.h"

#define VK_ENABLE_BETA_EXTENSIONS

/* The type that the compiler takes T for, or `other` if it is no number and no plain pointer. */
#define SPELLING(T, other) _Generic((T *)0, \
    char *: (char)-1 < 0 ? "i8" : "u8", \
    int *: sizeof(int) == 4 ? "i32" : "?", \
    unsigned *: sizeof(int) == 4 ? "u32" : "?", \
    unsigned long *: sizeof(long) == 4 ? "u32" : "u64", \
    unsigned long long *: "u64", \
    void **: "*mut c_void", \
    const unsigned short **: "*const u16", \
    default: other)

#define BEHIND_POINTER(T) SPELLING(T, "c_void")
#define BY_VALUE(T) SPELLING(T, __builtin_classify_type((T)0) == __builtin_classify_type((void *)0) ? "*mut c_void" : "?")

/* Prints the first and the last bit that is set, and how many are. */
static void print_bits(const void *value, size_t size) {
    int first = -1, last = -1, count = 0;
    for (size_t bit = 0; bit < size * 8; bit++) {
        if (((const unsigned char *)value)[bit / 8] >> bit % 8 & 1) {
            first = count++ ? first : (int)bit;
            last = (int)bit;
        }
    }
    printf("sets %d bits in %d..=%d", count, first, last);
}

static volatile uint32_t ones = UINT32_MAX, pattern = 0x9E3779B1;

/* Writes all ones and then 1 into a zeroed struct, and reads from a struct that is full of noise. */
#define BITFIELD(T, member) do { \
    T value; \
    memset(&value, 0, sizeof value); \
    value.member = ones; \
    print_bits(&value, sizeof value); \
    value.member = 1; \
    printf(", 1 "); \
    print_bits(&value, sizeof value); \
    for (size_t byte = 0; byte < sizeof value; byte++) \
        ((unsigned char *)&value)[byte] = pattern * (uint32_t)(byte + 1) >> 24; \
    printf(", reads %u\n", (unsigned)value.member); \
} while (0)
