#include <rclcpp/rclcpp.hpp>

void Driver::report(const std::string &frame, const std::vector<int> &points, double range)
{
    RCLCPP_INFO(get_logger(), "frame %s", frame); // class-argument
    RCLCPP_INFO(get_logger(), "frame %s", frame.c_str());
    RCLCPP_WARN_THROTTLE(get_logger(), *get_clock(), 1000, "%d points", points.size()); // type-mismatch
    ROS_ERROR_THROTTLE_NAMED(1.0, "scan", "range %d", range); // type-mismatch
    ROS_INFO("at %d", stamp_.toSec()); // type-mismatch
    ROS_INFO_NAMED("scan", "%zu points within %f", points.size(), range);
    ROS_INFO_STREAM("100% of " << frame);
    Label label = find(frame);
    ROS_INFO("%s", label); // class-argument
    ROS_INFO("%s, %s", label.text(), name_);
}
