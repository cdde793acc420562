#include <boost/format.hpp>
#include <iostream>
#include <string>

void print(const std::string &name, int count)
{
    std::cout << boost::format("%1% has %2%") % name; // argument-count
    std::cout << boost::format("%1% has %2%, %1%") % name % count;
    std::cout << (boost::format("%s") % name % count).str(); // argument-count
    std::cout << boost::str(boost::format("%d has %|5|") % name); // argument-count
    std::cout << boost::format("%d has %|20t|%|-5| 100%%%n") % name % count;
    std::cout << boost::format("%1% has %d") % name % count; // invalid
    std::cout << boost::format("%1$s is at 100%") % name; // invalid
    auto later = boost::format("%1% has %2%") % name;
    std::cout << later % count;
}
