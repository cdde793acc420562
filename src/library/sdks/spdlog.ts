import type { Sdk } from '../sdk';

/** Its `{}` formats are known by its namespace and its class, as the standard library's are. */
export const SPDLOG: Sdk = {
  name: 'spdlog',
  header: 'spdlog/spdlog.h',
  headers: /^spdlog\/[\w/]+\.h$/,
  signs: 'spdlog::{logger,async_logger,get,default_logger,default_logger_raw}',
  formats: [],
  model: `
    #ifdef __cplusplus
    #include <memory>
    #include <string>
    namespace spdlog {
    class logger { public: std::shared_ptr<logger> clone(std::string); };
    class async_logger : public logger {};
    std::shared_ptr<logger> get(const std::string &), default_logger();
    logger *default_logger_raw();
    }
    #endif
  `,
};
