// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Up to eight MCP23017 port expanders on the I2C bus, with a contact from each of their lines to ground. */
#include "model.h"

#define FIRST_ADDRESS 0x20
#define EXPANDERS 8

/* The data sheet's registers. Each has a byte for port A and one for port B, but IOCON has one byte for both. */
enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };
/* With this bit of IOCON, all of port A's registers come first, and port B's start at 0x10. */
#define IOCON_BANK 0x80

struct expander {
    enum { ABSENT, MCP23017, PCF8574 } kind;
    unsigned closed, pointer, noise;
    unsigned char registers[REGISTERS][2];
};

struct expanders {
    struct expander chip[EXPANDERS];
    unsigned sda_grounded;
};

static struct expander* expander_at(void* state, unsigned address) {
    return address - FIRST_ADDRESS < EXPANDERS ? &((struct expanders*)state)->chip[address - FIRST_ADDRESS] : NULL;
}

static enum model_answer expander_command(void* state, const char* text) {
    struct expander* chip;
    unsigned address, line, on;
    char port;

    if (sscanf(text, "expander %x %u", &address, &on) == 2 && (chip = expander_at(state, address))) {
        memset(chip->registers, 0, sizeof(chip->registers));
        chip->registers[IODIR][0] = chip->registers[IODIR][1] = 0xff;
        chip->kind = on == 2 ? PCF8574 : on ? MCP23017 : ABSENT;
        chip->pointer = 0xff;
    } else if (sscanf(text, "contact %x:%c%u %u", &address, &port, &line, &on) == 4 && line < 8 &&
               (chip = expander_at(state, address))) {
        line += port == 'B' ? 8 : 0;
        chip->closed = (chip->closed & ~(1U << line)) | (on ? 1U << line : 0);
    } else if (sscanf(text, "sda-grounded %u", &((struct expanders*)state)->sda_grounded) != 1) {
        return MODEL_NOT_MINE;
    }
    return MODEL_DONE;
}

/* An open line with no pull-up reads at random, and an output reads as it is driven. */
static unsigned char port_levels(struct expander* chip, unsigned port) {
    const unsigned inputs = chip->registers[IODIR][port];
    unsigned high;

    chip->noise = chip->noise * 1103515245 + 12345;
    high = (chip->registers[GPPU][port] | chip->noise >> 16) & ~(chip->closed >> 8 * port);
    return (unsigned char)(((high ^ chip->registers[IPOL][port]) & inputs) |
                           (chip->registers[OLAT][port] & ~inputs));
}

/* Reads or writes the register at the pointer, and moves the pointer on. */
static void access_register(struct expander* chip, bool reading, unsigned char* byte) {
    const bool banked = chip->registers[IOCON][0] & IOCON_BANK;
    const unsigned index = banked ? chip->pointer % 16 : chip->pointer / 2;
    const unsigned port = index == IOCON ? 0 : (banked ? chip->pointer / 16 : chip->pointer) % 2;

    chip->pointer++;
    if (reading)
        *byte = index == GPIO ? port_levels(chip, port) : index < REGISTERS ? chip->registers[index][port] : 0;
    else if (index < REGISTERS)
        chip->registers[index == GPIO ? OLAT : index][port] = *byte;
}

static bool expander_transfer(void* state, unsigned address, bool reading, unsigned char* bytes, unsigned count) {
    struct expander* chip = expander_at(state, address);
    unsigned byte;

    /* A low SDA looks like an acknowledgement from every address, and reads as zeros. */
    if (((struct expanders*)state)->sda_grounded) {
        if (reading)
            memset(bytes, 0, count);
        return true;
    }
    if (!chip || chip->kind == ABSENT)
        return false;
    for (byte = 0; byte < count; byte++)
        /* A PCF8574 has no registers. Each byte that is written sets its eight lines, and each that is read shows
         * them. */
        if (chip->kind == PCF8574 && reading)
            bytes[byte] = (unsigned char)(chip->pointer & ~chip->closed);
        else if (chip->kind == PCF8574)
            chip->pointer = bytes[byte];
        else if (byte == 0 && !reading)
            chip->pointer = bytes[0];
        else
            access_register(chip, reading, &bytes[byte]);
    return true;
}

static line_set expander_inputs(const void* state) {
    (void)state;
    return 0;
}

static nanos expander_drive(void* state, line_set levels, struct model_outputs* outputs, nanos now) {
    (void)state;
    (void)levels;
    (void)outputs;
    (void)now;
    return MODEL_NEVER;
}

const struct model mcp23017_model = {.state_size = sizeof(struct expanders),
                                     .command = expander_command,
                                     .inputs = expander_inputs,
                                     .drive = expander_drive,
                                     .transfer = expander_transfer};
