// The rows are in the forms that the kernel's pinmux.c and a Pi's pin controller print.
#include "drivers/analog/capacitor.hpp"
#include "gpio/pin_functions.hpp"
#include "support/helpers.hpp"

namespace joybridge::test {

TEST_CASE("a pin's other function is found, whether the controller is strict or not") {
    const std::string states =
        "registered pins: 58\npin 4 (gpio4) 4:pinctrl-bcm2711 function gpio_out in hi; irq 0 (none)\n"
        "pin 5 (gpio5) 5:pinctrl-bcm2711 function gpio_in in hi; irq 0 (none)\n"
        "pin 12 (gpio12) 12:pinctrl-bcm2711 function alt0 in lo; irq 0 (none)\n";
    for (const char* owners : {"pin 5 (gpio5): fe200000.gpio (GPIO UNCLAIMED) (HOG) function gpio_in group gpio5\n"
                               "pin 17 (gpio17): (MUX UNCLAIMED) pinctrl-bcm2711:529\n"
                               "pin 18 (gpio18): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio18\n",
                               "pin 5 (gpio5): UNCLAIMED\npin 17 (gpio17): GPIO pinctrl-rp1:588\n"
                               "pin 18 (gpio18): device 1f000a0000.i2s function i2s0 group gpio18\n"}) {
        const PinFunctions functions = PinFunctions::parse(owners, states);
        for (const int number : {4, 5, 12, 17, 18})
            CHECK(functions.in_use(Gpio(number)) == (number == 12 || number == 18));
        CHECK(functions.conflicts({Gpio(4), Gpio(5), Gpio(17)}).empty());
        CHECK(has(functions.conflicts({Gpio(18)}).at(0).cause(), "GPIO18 also serves I2S sound"));
        CHECK(has(functions.conflicts({Gpio(18)}).at(0).remedy(), "dtparam=i2s"));
        CHECK(has(functions.conflicts({Gpio(12)}).at(0).cause(), "firmware"));
    }
}

TEST_CASE("pins that only the Pi Zero's own pin controller has set are free") {
    const PinFunctions functions =
        PinFunctions::parse("pin 5 (gpio5): 20200000.gpio (GPIO UNCLAIMED) (HOG) function alt0 group gpio5\n",
                            "pin 5 (gpio5) 5:pinctrl-bcm2835 function alt0 in lo; irq 0 (none)\n");
    CHECK_FALSE(functions.in_use(Gpio(5)));
}

TEST_CASE("a Pi 5's rows and a Pi 4's sound pins are understood") {
    const PinFunctions functions = PinFunctions::parse(
        "pin 5 (gpio5): UNCLAIMED\npin 13 (gpio13): fe00b840.mailbox (GPIO UNCLAIMED) function alt0 group gpio13\n",
        "pin 5 (gpio5) 5:pinctrl-rp1 function gpio (gpio) in hi; irq 0 (none)\n"
        "pin 6 (gpio6) 6:pinctrl-rp1 function none (none) in lo; irq 0 (none)\n"
        "pin 14 (gpio14) 14:pinctrl-rp1 function alt4 (uart0) in hi; irq 0 (none)\n");
    for (const int number : {5, 6, 13, 14})
        CHECK(functions.in_use(Gpio(number)) == (number > 6));
    CHECK(has(functions.conflicts({Gpio(13)}).at(0).remedy(), "audremap"));
}

TEST_CASE("a slower board is advised a larger capacitor, but not one that lags") {
    const Port controller = port_with("type = 'pc-gameport'\npins = { x = 20, y = 21 }");
    // 100 kΩ and 10 nF take 526 µs to reach 1.35 V, and a Pi 4 reads one line in 1.06 µs.
    CHECK(advise_capacitor(controller.controller(), Micros(1.06))->nanofarads == 10);
    CHECK(std::abs(advise_capacitor(controller.controller(), Micros(1.06))->steps - 248) < 5);
    CHECK(advise_capacitor(controller.controller(), 5us)->nanofarads == 22);
    CHECK(advise_capacitor(controller.controller(), 15us)->nanofarads == 47);
    CHECK(advise_capacitor(controller.controller(), 1ms)->nanofarads == 47);
    CHECK_FALSE(advise_capacitor(*port_with("type = 'atari'").wiring.controller, 15us));
}

} // namespace joybridge::test
