#pragma once

#include <memory>

#include "kernels/engine.hpp"
#include "rasternest/compute.hpp"

namespace rasternest::kernels {

/// Starting CUDA takes longer than all the kernels of a small job, so `automatic` leaves it off. A
/// `counted` job becomes large with the work that it asks for, counted before each call is run.
enum class JobSize { small, counted, large };

/// The back end that `compute` asks for. Throws `system`, with the reason, if that is CUDA and no
/// device can run it.
std::shared_ptr<Engine> choose_engine(const Compute& compute, JobSize size = JobSize::small);

}  // namespace rasternest::kernels
