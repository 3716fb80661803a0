cmake_minimum_required(VERSION 3.16)
project(thermostat CXX)

set(CMAKE_CXX_STANDARD 17)

add_library(thermostat src/thermostat.cpp)
target_include_directories(thermostat PUBLIC include)
