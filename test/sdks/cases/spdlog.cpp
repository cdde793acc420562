#include <spdlog/spdlog.h>

struct Service {
    std::shared_ptr<spdlog::logger> log;
    spdlog::logger &logger();
};

void report(spdlog::logger &byReference, spdlog::logger *byPointer, Service &service, int count)
{
    byReference.info("{} of {}", count); // brace-format
    byReference.info("{} of {}", count, count);
    byPointer->warn("{} of {}", count); // brace-format
    service.log->error("{:s}", count); // brace-format
    service.logger().debug("%d items", count); // wrong-family
    service.logger().debug("{ not a format }");
    (*spdlog::get("files")).info("{} of {}", count); // brace-format
}
