# A user's project. It finds an installed Agnesi, or fetches the one at AGNESI_URL.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES CXX)

if(AGNESI_URL)
  include(FetchContent)
  FetchContent_Declare(agnesi GIT_REPOSITORY ${AGNESI_URL} GIT_TAG main)
  FetchContent_MakeAvailable(agnesi)
else()
  find_package(agnesi 1 REQUIRED)
endif()

add_executable(count count.cpp)
target_link_libraries(count PRIVATE agnesi::agnesi)
