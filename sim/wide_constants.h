// Verilator before 5.018 clears the wrong words when it assigns a constant of over 256 bits whose top word is 0:
// that word keeps its old value, and memory beyond the variable may be overwritten. This takes the place of its code.
#include "verilated.h"

#if !defined(VERILATOR_VERSION_INTEGER) || VERILATOR_VERSION_INTEGER < 5018000
// Sets the words from bit `lsb` up. They are given highest first, and those above them are 0.
template <class... Words>
inline void setHighWords(int bits, int lsb, WDataOutP target, Words... words) {
    const EData given[] = {static_cast<EData>(words)...};
    int left = sizeof...(words);
    for (int word = VL_WORDS_I(lsb); word < VL_WORDS_I(bits); ++word) target[word] = left > 0 ? given[--left] : 0;
}

#define VL_CONSTHI_W_1X setHighWords
#define VL_CONSTHI_W_2X setHighWords
#define VL_CONSTHI_W_3X setHighWords
#define VL_CONSTHI_W_4X setHighWords
#define VL_CONSTHI_W_5X setHighWords
#define VL_CONSTHI_W_6X setHighWords
#define VL_CONSTHI_W_7X setHighWords
#define VL_CONSTHI_W_8X setHighWords
#endif
