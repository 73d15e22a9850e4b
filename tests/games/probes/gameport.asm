; A DOS program that reads the gameport as a game does. Again and again it adds a record of five words to PORT.BIN:
; for each axis the number of reads for which its pulse lasted, and then the byte that has the buttons.
        org 100h
again:  mov di, record
        mov bl, 1
axis:   call pulse
        stosw
        shl bl, 1
        cmp bl, 10h
        jne axis
        in al, dx
        stosw

        mov dx, name
        mov ax, 3d01h           ; open
        int 21h
        xchg bx, ax
        xor cx, cx
        xor dx, dx
        mov ax, 4202h           ; go to its end
        int 21h
        mov dx, record
        mov cx, 10
        mov ah, 40h             ; write
        int 21h
        mov ah, 3eh             ; close
        int 21h
        hlt
        jmp again

; Returns in AX the length of the pulse whose bit is in BL. An axis that is missing gives 4000.
pulse:  mov dx, 201h
        xor cx, cx
        cli
        out dx, al
.read:  inc cx
        in al, dx
        test al, bl
        jz .done
        cmp cx, 4000
        jb .read
.done:  sti
        mov ax, cx
        ret

name:   db "PORT.BIN", 0
record: times 5 dw 0
