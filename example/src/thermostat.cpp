#include "thermostat.h"

#include <cassert>
#include <cstdio>
#include <cstdlib>

#define LOG(text) std::puts(text)

extern volatile unsigned status_register;

void halt(const char* why)
{
    LOG(why);
    std::abort();
}

bool Thermostat::set_target(int degrees)
{
    if (degrees < 5 || degrees > 30)
        return false;
    target_ = degrees;
    return true;
}

void Thermostat::set_fahrenheit(int degrees)
{
    bool accepted = set_target((degrees - 32) * 5 / 9);
    assert(accepted);
    (void)accepted;
}

void Thermostat::on_tick(int measured, long timestamp)
{
    UNUSED(timestamp);

    heating_ = measured < target_;
}

void Thermostat::on_mode(Mode mode, bool by_remote)
{
    TOUCH(by_remote);
    switch (mode) {
    case Mode::Comfort:
        fan_ = true;
        FALLTHROUGH;
    case Mode::Eco:
        heating_ = true;
        break;
    case Mode::Off:
        heating_ = fan_ = false;
        break;
    }
}

void Thermostat::acknowledge()
{
    // Reading the register clears the interrupt.
    UNUSED(status_register);
}
