#pragma once

#include "rasternest/error.hpp"

namespace rasternest {

/// A stop unwinds whatever is running as the error `interrupted`. A job that ends with its best so
/// far runs each stage in this, and goes on with what the stage has left behind.
template <class Stage>
void until_stopped(const Stage& stage) {
  try {
    stage();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::interrupted) throw;
  }
}

}  // namespace rasternest
