cmake_minimum_required(VERSION 3.8)
project(@NAME@ NONE)

find_package(ament_cmake REQUIRED)
install(DIRECTORY launch mission DESTINATION share/${PROJECT_NAME})
ament_package()
