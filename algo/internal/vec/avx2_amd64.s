//go:build !purego

#include "textflag.h"

// combine and accumulate keep a panel of sums in registers while they pass over the rows.
// DI: dst, CX: columns left, SI: the panel in row 0, DX: bytes a row, R8: rows, R9: their
// number, R10: factors, BX: k, AX: the panel in row k, Y8: factor k.

#define ROW(convert) \
	MOVLQSX (R8)(BX*4), AX; \
	IMULQ DX, AX; \
	ADDQ SI, AX; \
	VBROADCASTSS (R10)(BX*4), Y8; \
	convert; \
	INCQ BX

// PANEL handles width columns at a time, for as long as so many are left.
#define PANEL(start, row, test, end, width, size, each, load, convert, add, store) \
start: \
	CMPQ CX, $width; \
	JLT end; \
	each(load); \
	XORQ BX, BX; \
	JMP test; \
row: \
	ROW(convert); \
	each(add); \
test: \
	CMPQ BX, R9; \
	JLT row; \
	each(store); \
	ADDQ $(width*size), DI; \
	ADDQ $(width*4), SI; \
	SUBQ $width, CX; \
	JMP start; \
end:

#define ONE(op) op(0, Y0)
#define TWO(op) ONE(op); op(1, Y1)
#define FOUR(op) TWO(op); op(2, Y2); op(3, Y3)
#define EIGHT(op) FOUR(op); op(4, Y4); op(5, Y5); op(6, Y6); op(7, Y7)

#define ZERO(i, sum) VXORPS sum, sum, sum
#define LOAD(i, sum) VMOVUPS (i*32)(DI), sum
#define STORE(i, sum) VMOVUPS sum, (i*32)(DI)
#define ADD32(i, sum) VMULPS (i*32)(AX), Y8, Y9; VADDPS Y9, sum, sum
#define ADD64(i, sum) VCVTPS2PD (i*16)(AX), Y9; VMULPD Y9, Y8, Y9; VADDPD Y9, sum, sum
#define KEEP NOP
#define WIDEN VCVTPS2PD X8, Y8

#define ARGUMENTS \
	MOVQ dst_base+0(FP), DI; \
	MOVQ dst_len+8(FP), CX; \
	MOVQ data_base+24(FP), SI; \
	MOVQ stride+48(FP), DX; \
	MOVQ rows_base+56(FP), R8; \
	MOVQ rows_len+64(FP), R9; \
	MOVQ factors_base+80(FP), R10; \
	SHLQ $2, DX

TEXT ·combineAVX2(SB), NOSPLIT, $0-104
	ARGUMENTS
	PANEL(start64, row64, test64, end64, 64, 4, EIGHT, ZERO, KEEP, ADD32, STORE)
	PANEL(start32, row32, test32, end32, 32, 4, FOUR, ZERO, KEEP, ADD32, STORE)
	PANEL(start16, row16, test16, end16, 16, 4, TWO, ZERO, KEEP, ADD32, STORE)
	PANEL(start8, row8, test8, end8, 8, 4, ONE, ZERO, KEEP, ADD32, STORE)
	VZEROUPPER
	RET

TEXT ·accumulateAVX2(SB), NOSPLIT, $0-104
	ARGUMENTS
	PANEL(start32, row32, test32, end32, 32, 8, EIGHT, LOAD, WIDEN, ADD64, STORE)
	PANEL(start8, row8, test8, end8, 8, 8, TWO, LOAD, WIDEN, ADD64, STORE)
	VZEROUPPER
	RET

TEXT ·prefetchAVX2(SB), NOSPLIT, $0-56
	MOVQ data_base+0(FP), SI
	MOVQ stride+24(FP), DX
	MOVQ rows_base+32(FP), R8
	MOVQ rows_len+40(FP), R9
	SHLQ $2, DX
	JMP nextRow

row:
	MOVLQSX (R8), AX
	ADDQ $4, R8
	IMULQ DX, AX
	ADDQ SI, AX
	LEAQ (AX)(DX*1), BX

line:
	PREFETCHT0 (AX)
	ADDQ $64, AX
	CMPQ AX, BX
	JCS line

nextRow:
	DECQ R9
	JGE row
	RET

// FOR_VECTORS and NEXT_VECTOR enclose a loop in which AX runs over the CX values, eight at a time.
#define FOR_VECTORS \
	XORQ AX, AX; \
	JMP test; \
body:

#define NEXT_VECTOR \
	ADDQ $8, AX; \
test: \
	CMPQ AX, CX; \
	JLT body

TEXT ·addScaledAVX2(SB), NOSPLIT, $0-52
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	VBROADCASTSS factor+48(FP), Y8
	FOR_VECTORS
	VMULPS (SI)(AX*4), Y8, Y0
	VADDPS (DI)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT_VECTOR
	VZEROUPPER
	RET

TEXT ·addProductAVX2(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	FOR_VECTORS
	VMOVUPS (SI)(AX*4), Y0
	VMULPS (DX)(AX*4), Y0, Y0
	VADDPS (DI)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT_VECTOR
	VZEROUPPER
	RET

TEXT ·scaledGapAVX2(SB), NOSPLIT, $0-96
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	MOVQ scale_base+72(FP), BX
	FOR_VECTORS
	VMOVUPS (SI)(AX*4), Y0
	VSUBPS (DX)(AX*4), Y0, Y0
	VMULPS (BX)(AX*4), Y0, Y0
	VMOVUPS Y0, (DI)(AX*4)
	NEXT_VECTOR
	VZEROUPPER
	RET

TEXT ·argMaxAVX2(SB), NOSPLIT, $0-32
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	VMOVUPS (SI), Y0
	FOR_VECTORS
	VMAXPS (SI)(AX*4), Y0, Y0
	NEXT_VECTOR

	// Spread the highest value over all lanes, then look for it.
	VPERM2F128 $1, Y0, Y0, Y1
	VMAXPS Y1, Y0, Y0
	VPERMILPS $0x4e, Y0, Y1
	VMAXPS Y1, Y0, Y0
	VPERMILPS $0xb1, Y0, Y1
	VMAXPS Y1, Y0, Y0
	XORQ AX, AX

search:
	VCMPPS $0, (SI)(AX*4), Y0, Y1
	VMOVMSKPS Y1, BX
	BSFL BX, BX
	JNZ found
	ADDQ $8, AX
	CMPQ AX, CX
	JLT search
	XORQ AX, AX
	XORQ BX, BX

found:
	ADDQ BX, AX
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET
