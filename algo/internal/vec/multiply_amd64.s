//go:build !purego

#include "textflag.h"

// multiply keeps a tile of 8 by 8 sums in registers. Eight rows of n bytes are reached from two
// pointers, four rows apart, with n and 3n as offsets.
// DI: the tile in dst, R8, R9: n and 3n there, R10, R11: the same in a, AX, BX: column k of a,
// SI: the tile's columns in b, R12: those in row k, DX: bytes a row of b, CX: bytes left, R13: depth left.

#define ROWS(op, low, high, n, n3) \
	op((low), Y0); op((low)(n*1), Y1); op((low)(n*2), Y2); op((low)(n3*1), Y3); \
	op((high), Y4); op((high)(n*1), Y5); op((high)(n*2), Y6); op((high)(n3*1), Y7)
#define ADD_TERM(at, sum) VBROADCASTSS at, Y9; VMULPS Y8, Y9, Y9; VADDPS Y9, sum, sum
#define ZERO(at, sum) VXORPS sum, sum, sum
#define PUT(at, sum) VMOVUPS sum, at

#define ARGUMENTS \
	MOVQ dst_base+0(FP), DI; \
	MOVQ dst_len+8(FP), R8; \
	MOVQ a_len+32(FP), R10; \
	MOVQ b_base+48(FP), SI; \
	MOVQ stride+80(FP), DX; \
	SHLQ $2, DX; \
	SHRQ $1, R8; \
	SHRQ $1, R10; \
	LEAQ (R8)(R8*2), R9; \
	LEAQ (R10)(R10*2), R11; \
	MOVQ R8, CX

// TILES handles size bytes of each row at a time, for as long as so many are left.
#define TILES(start, term, test, end, size, rows, add, factors) \
start: \
	CMPQ CX, $size; \
	JLT end; \
	ROWS(ZERO, AX, BX, R10, R11); \
	MOVQ a_base+24(FP), AX; \
	LEAQ (AX)(R10*4), BX; \
	MOVQ SI, R12; \
	MOVQ depth+72(FP), R13; \
	JMP test; \
term: \
	VMOVUPS (R12), factors; \
	rows(add, AX, BX, R10, R11); \
	ADDQ $4, AX; \
	ADDQ $4, BX; \
	ADDQ DX, R12; \
test: \
	DECQ R13; \
	JGE term; \
	LEAQ (DI)(R8*4), BX; \
	rows(PUT, DI, BX, R8, R9); \
	ADDQ $size, DI; \
	ADDQ $size, SI; \
	SUBQ $size, CX; \
	JMP start; \
end:

TEXT ·multiplyAVX2(SB), NOSPLIT, $0-88
	ARGUMENTS
	TILES(start8, term8, test8, end8, 32, ROWS, ADD_TERM, Y8)
	VZEROUPPER
	RET

// With AVX-512 a tile is twice as wide. Each sum still has a lane of its own, so the bits are the same.
#define WIDE_ROWS(op, low, high, n, n3) \
	op((low), Z0); op((low)(n*1), Z1); op((low)(n*2), Z2); op((low)(n3*1), Z3); \
	op((high), Z4); op((high)(n*1), Z5); op((high)(n*2), Z6); op((high)(n3*1), Z7)
#define ADD_WIDE_TERM(at, sum) VMULPS.BCST at, Z8, Z9; VADDPS Z9, sum, sum

TEXT ·multiplyAVX512(SB), NOSPLIT, $0-88
	ARGUMENTS
	TILES(start16, term16, test16, end16, 64, WIDE_ROWS, ADD_WIDE_TERM, Z8)
	TILES(start8, term8, test8, end8, 32, ROWS, ADD_TERM, Y8)
	VZEROUPPER
	RET
