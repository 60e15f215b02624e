import './output.css';
