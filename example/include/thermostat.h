#pragma once

#include "compat.h"

enum class Mode { Off, Eco, Comfort };

NORETURN void halt(const char* why);

class Thermostat {
public:
    bool set_target(int degrees) MUST_CHECK;
    void set_fahrenheit(int degrees) __attribute__((deprecated("use set_target")));
    void on_tick(int measured, long timestamp);
    void on_mode(Mode mode, bool by_remote);
    void acknowledge();

private:
    int target_ = 20;
    bool heating_ = false;
    bool fan_ = false;
};
