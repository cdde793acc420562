import { ANY_STANDARD_OBJECT, type Sdk } from '../sdk';

const LEVEL = '{DEBUG,INFO,WARN,ERROR,FATAL}';

/** No name with `_STREAM` takes a format. */
export const ROS: Sdk = {
  name: 'ROS',
  header: 'rclcpp/rclcpp.hpp',
  headers: /^(?:ros|rclcpp\w*|rcutils|nodelet)\/\w+\.h(?:pp)?$/,
  signs: `ROS_${LEVEL} RCLCPP_${LEVEL} rclcpp`,
  formats: [
    { names: `ROS_${LEVEL}{,_ONCE} NODELET_${LEVEL} RCUTILS_LOG_${LEVEL}{,_ONCE}`, format: 1 },
    {
      names: `ROS_${LEVEL}_{NAMED,ONCE_NAMED,COND,FILTER,THROTTLE,DELAYED_THROTTLE} ROS_ASSERT_MSG`,
      format: 2,
    },
    { names: `ROS_${LEVEL}_{COND,FILTER,THROTTLE,DELAYED_THROTTLE}_NAMED`, format: 3 },
    { names: `RCLCPP_${LEVEL}{,_ONCE,_SKIPFIRST} RCUTILS_LOG_${LEVEL}{,_ONCE}_NAMED`, format: 2 },
    { names: `RCLCPP_${LEVEL}_{EXPRESSION,FUNCTION}`, format: 3 },
    { names: `RCLCPP_${LEVEL}_{,SKIPFIRST_}THROTTLE`, format: 4 },
  ],
  model: `
    #include <inttypes.h>
    #include <stdio.h>
    #ifdef __cplusplus
    #include <memory>
    #include <string>
    #include <vector>
    namespace ros { class Time { public: static Time now(); }; class Duration {}; }
    namespace rclcpp { class Time { public: double seconds() const; int64_t nanoseconds() const; }; }
    #endif
  `,
  anyObject: `${ANY_STANDARD_OBJECT}
    double toSec(), as_double();
    int64_t toNSec(), nanoseconds(), as_int();
    const std::string &as_string();
  `,
};
